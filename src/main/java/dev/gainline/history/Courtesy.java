package dev.gainline.history;

import java.util.concurrent.TimeUnit;

/** Holds the journal's copy back while the ledger is busy with a load, so that statements get the processors first. */
final class Courtesy {
    private static final double LOAD_LINES_A_SECOND = 8_000;
    private static final int RESTS_FOR_EACH_WRITE = 6;
    private static final long LONGEST_REST_NANOS = TimeUnit.SECONDS.toNanos(3);

    private long end = Long.MAX_VALUE;
    private long seenAt = System.nanoTime();

    /** In nanoseconds, after a write that took so many, given where the topic now ends. */
    long restAfter(long written, long newEnd) {
        long now = System.nanoTime();
        boolean loading = newEnd - end > LOAD_LINES_A_SECOND * (now - seenAt) / 1e9;
        end = newEnd;
        seenAt = now;
        return loading ? Math.min(LONGEST_REST_NANOS, RESTS_FOR_EACH_WRITE * written) : 0;
    }
}

package dev.gainline.service;

import java.util.Locale;
import java.util.stream.DoubleStream;

/** What the benchmarks print. They fail only if a result is wrong, never for being slow. */
final class Figures {
    /** {@code -Dgainline.rounds=1} is for tuning. */
    static final int ROUNDS = Integer.getInteger("gainline.rounds", 3);

    private Figures() {}

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    static void report(String format, Object... figures) {
        System.out.println("BENCHMARK " + String.format(Locale.ROOT, format, figures));
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}

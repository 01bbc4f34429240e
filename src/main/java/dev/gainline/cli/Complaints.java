package dev.gainline.cli;

import dev.gainline.event.Place;
import dev.gainline.files.Words;
import java.io.PrintWriter;
import java.util.Locale;

/** Tells the user of input that was rejected, without burying the results. */
final class Complaints {
    private static final int SHOWN = 100;

    private final PrintWriter err;
    private long count;

    Complaints(PrintWriter err) {
        this.err = err;
    }

    void add(Place place, String reason) {
        if (++count <= SHOWN) {
            err.println(Words.printable(place + ": " + reason));
        }
    }

    /** Sums up, and gives the exit status. */
    int finish() {
        if (count > 0) {
            err.println(count(count, "event") + " rejected"
                    + (count > SHOWN ? "; the first %d are shown.".formatted(SHOWN) : "."));
        }
        return count == 0 ? Gainline.DONE : Gainline.SOME_REJECTED;
    }

    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}

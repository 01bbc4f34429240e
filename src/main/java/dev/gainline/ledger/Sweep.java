package dev.gainline.ledger;

import org.jspecify.annotations.Nullable;

/**
 * A pass over a block's policies that builds draft sums for some periods. It goes a page at a time, and can be saved
 * between pages.
 *
 * @param redefines whether it tries the definition at the head of the queue; if not, it moves the horizon
 * @param to the first period that it leaves out
 * @param after the last policy done
 * @param exceptionsChange whether the new definition changes which alterations stand. A sweep that redefines finds this
 *     out, and one more sweep then lists those policies' exceptions again.
 */
public record Sweep(
        boolean redefines, int from, int to, @Nullable String after, boolean exceptionsChange) {

    public Sweep(boolean redefines, int from, int to, @Nullable String after) {
        this(redefines, from, to, after, false);
    }
}

package dev.gainline.ledger;

import org.jspecify.annotations.Nullable;

/**
 * A pass over a block's policies that builds draft sums for some periods. It goes a page at a time, and can be saved
 * between pages.
 *
 * @param redefines whether it tries the definition at the head of the queue; if not, it moves the horizon
 * @param to the first period that it leaves out
 * @param after the last policy done
 */
public record Sweep(
        boolean redefines, int from, int to, @Nullable String after) {

    Sweep past(String policy) {
        return new Sweep(redefines, from, to, policy);
    }
}

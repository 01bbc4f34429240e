package dev.gainline.web;

import dev.gainline.history.Journals;
import dev.gainline.study.Study;
import jakarta.inject.Singleton;

/** Passes over a live block's policies, from the database, so that the stream is never held up. */
@Singleton
final class BlockPolicies {
    /** A pass over a large block takes a core and a connection for seconds. */
    private final Turns turns = new Turns(2, "too many requests are reading a block's policies at once");

    private final Journals journals;

    BlockPolicies(Journals journals) {
        this.journals = journals;
    }

    Study.Policies of(String block) {
        return policies -> {
            try (Turns.Turn unused = turns.take()) {
                journals.forEachPolicy(block, policies);
            }
        };
    }
}

package dev.gainline.web;

import dev.gainline.history.History;
import dev.gainline.history.Journals;
import dev.gainline.stream.EventLog;
import dev.gainline.stream.Topic;
import dev.gainline.study.Study;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/** Passes over a live block's policies, from the database, so that the stream is never held up. */
@Singleton
final class BlockPolicies {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A pass over a large block takes a core and a connection for seconds. */
    private final Turns turns = new Turns(2, "too many requests are reading a block's policies at once");

    private final Journals journals;
    private final History history;
    private final EventLog log;

    BlockPolicies(Journals journals, History history, EventLog log) {
        this.journals = journals;
        this.history = history;
        this.log = log;
    }

    Study.Policies of(String block) {
        return policies -> {
            awaitJournal();
            try (Turns.Turn unused = turns.take()) {
                journals.forEachPolicy(block, policies);
            }
        };
    }

    /** It gives way to a load, and a study or a forecast of some of the policies would look like one of them all. */
    private void awaitJournal() {
        Map<TopicPartition, Long> ends = log.ends(Set.of(Topic.JOURNAL));
        try {
            if (Intake.comesTrue(() -> history.hasCopied(ends), Instant.now().plus(PATIENCE))) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw Problem.busy("the database is still copying the events of a load").raise();
    }
}

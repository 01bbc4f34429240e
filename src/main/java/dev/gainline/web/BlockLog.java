package dev.gainline.web;

import dev.gainline.event.Arrival;
import dev.gainline.event.Place;
import dev.gainline.history.History;
import dev.gainline.stream.EventLog;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.function.Consumer;

/** The events that a block has taken, read back from the events topic. */
@Singleton
final class BlockLog {
    private final EventLog log;
    private final History history;

    BlockLog(EventLog log, History history) {
        this.log = log;
        this.history = history;
    }

    /** In order, with any repeats, and with those that the ledger has not judged yet. */
    void forEach(String block, Consumer<Arrival> events) {
        Set<Long> rejected = history.rejectedOffsets(block, log.partitionOf(block));
        log.replay(block, arrival -> {
            if (!rejected.contains(((Place.Offset) arrival.input().place()).offset())) {
                events.accept(arrival);
            }
        });
    }
}

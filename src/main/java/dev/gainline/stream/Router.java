package dev.gainline.stream;

import dev.gainline.event.Arrival;
import dev.gainline.event.Rejection;
import dev.gainline.ledger.Ledger;
import dev.gainline.stream.store.Shelf;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Decides what becomes of each record on one partition, live or in a replay. */
final class Router {
    /** Every block has a part on the heap, so a sender that makes up names must be stopped somewhere. */
    private static final int BLOCKS = 5_000;

    private final Cluster cluster;
    private final Shelf shelf;
    private final Outlets outlets;

    Router(Cluster cluster, Shelf shelf, Outlets outlets) {
        this.cluster = cluster;
        this.shelf = shelf;
        this.outlets = outlets;
        outlets.reflect(shelf.blocks().stream().mapToLong(shelf::offsetOf).max().orElse(-1));
    }

    /** {@code entry} gives an arrival to its ledger. */
    void route(Logged record, BiConsumer<Arrival, Ledger> entry) {
        if (!(record.reading() instanceof Arrival arrival)) {
            outlets.rejected((Rejection) record.reading());
            return;
        }
        String block = arrival.event().block();
        if (cluster.partitionOf(block) != record.place().partition()) {
            outlets.forward(block, record);
        } else if (shelf.blocks().size() >= BLOCKS && !shelf.blocks().contains(block)) {
            outlets.rejected(arrival.rejected("block: past the limit of %d blocks on one partition".formatted(BLOCKS)));
        } else if (record.place().offset() > shelf.offsetOf(block)) {
            // Kafka forgets an idle group's offsets, and an event that was rejected must not be judged again.
            outlets.reflect(record.place().offset());
            Optional.ofNullable(record.action()).ifPresent(outlets::recorded);
            shelf.change(block, ledger -> {
                ledger.heard(record.time());
                entry.accept(arrival, ledger);
            });
        }
    }
}

package dev.gainline.stream;

import static java.util.Objects.requireNonNull;

import dev.gainline.event.Arrival;
import dev.gainline.event.Place;
import dev.gainline.event.Reading;
import dev.gainline.event.Rejection;
import dev.gainline.stream.store.CommitSignal;
import dev.gainline.stream.store.Shelf;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Takes one partition's records to their blocks' ledgers. */
final class LedgerProcessor implements Processor<byte[], byte[], String, byte[]> {
    /** Every block has a part on the heap, so a sender that makes up names must be stopped somewhere. */
    private static final int BLOCKS = 5_000;

    private final Cluster cluster;
    private final CommitSignal commits;
    private @Nullable Task task;

    /** A task can be closed and opened again, and then nothing on the heap may carry over. */
    private record Task(
            ProcessorContext<String, byte[]> context, Outlets outlets, Shelf shelf, Pacer pacer, Sentry sentry) {}

    LedgerProcessor(Cluster cluster, CommitSignal commits) {
        this.cluster = cluster;
        this.commits = commits;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        Outlets outlets = new Outlets(context);
        Shelf shelf = new Shelf(context, commits, outlets);
        task = new Task(context, outlets, shelf, new Pacer(context, shelf), new Sentry(context, shelf));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Task task = requireNonNull(this.task);
        RecordMetadata at = task.context().recordMetadata().orElseThrow();
        Place.Offset place = new Place.Offset(at.topic(), at.partition(), at.offset());
        Reading reading = Forwarding.read(record.value(), place, record.headers(), record.timestamp());
        if (!(reading instanceof Arrival arrival)) {
            task.outlets().rejected((Rejection) reading);
            return;
        }
        String block = arrival.event().block();
        if (cluster.partitionOf(block) != place.partition()) {
            task.outlets().forward(arrival);
        } else if (task.shelf().blocks().size() >= BLOCKS
                && !task.shelf().blocks().contains(block)) {
            task.outlets()
                    .rejected(
                            arrival.rejected("block: past the limit of %d blocks on one partition".formatted(BLOCKS)));
        } else {
            task.shelf().change(block, ledger -> {
                task.sentry().heard(arrival, ledger, record.timestamp());
                ledger.heard(record.timestamp());
                ledger.accept(arrival);
                task.pacer().changed(block, ledger, record.timestamp());
            });
        }
    }

    @Override
    public void close() {
        if (task != null) {
            task.pacer().stop();
            task.sentry().stop();
            task.shelf().close();
            task = null;
        }
    }
}

package dev.gainline.stream;

import static java.util.Objects.requireNonNull;

import dev.gainline.event.Place;
import dev.gainline.stream.store.CommitSignal;
import dev.gainline.stream.store.Shelf;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Takes one partition's records to their blocks' ledgers. */
final class LedgerProcessor implements Processor<byte[], byte[], String, byte[]> {
    private final Cluster cluster;
    private final CommitSignal commits;
    private final StreamMeters meters;
    private @Nullable Task task;

    /** A task can be closed and opened again, and then nothing on the heap may carry over. */
    private record Task(
            ProcessorContext<String, byte[]> context, Router router, Shelf shelf, Pacer pacer, Sentry sentry) {}

    LedgerProcessor(Cluster cluster, CommitSignal commits, StreamMeters meters) {
        this.cluster = cluster;
        this.commits = commits;
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        JournalPages journal = new JournalPages(output -> context.forward(
                new Record<>(output.key(), output.value(), context.currentSystemTimeMs(), output.headers()),
                output.topic().name()));
        Outlets outlets = new Outlets(journal);
        Shelf shelf = Shelf.ofTask(context, commits, outlets, journal::flush);
        task = new Task(
                context,
                new Router(cluster, shelf, outlets),
                shelf,
                new Pacer(context, shelf, meters),
                new Sentry(context, shelf));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Task task = requireNonNull(this.task);
        RecordMetadata at = task.context().recordMetadata().orElseThrow();
        Place.Offset place = new Place.Offset(at.topic(), at.partition(), at.offset());
        meters.read();
        task.pacer().heard(record.timestamp());
        Logged logged = Logged.of(cluster.manifest(), record.value(), place, record.headers(), record.timestamp());
        task.router().route(logged, (arrival, ledger) -> {
            task.sentry().heard(arrival, ledger, record.timestamp());
            ledger.accept(arrival);
            task.pacer().changed(arrival.event().block(), ledger, record.timestamp());
        });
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

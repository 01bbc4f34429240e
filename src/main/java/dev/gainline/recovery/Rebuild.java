package dev.gainline.recovery;

import static java.util.Objects.requireNonNull;

import dev.gainline.event.Refusal;
import dev.gainline.history.History;
import dev.gainline.history.HistoryWriter;
import dev.gainline.stream.Cluster;
import dev.gainline.stream.Logged;
import dev.gainline.stream.Positions;
import dev.gainline.stream.Replay;
import dev.gainline.stream.Topic;
import dev.gainline.stream.TopicReader;
import dev.gainline.stream.TopicSetup;
import dev.gainline.stream.TopicWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jdbi.v3.core.Jdbi;

/**
 * Makes the ledger's state again from the events that it had taken, and then the database from the results. It can be
 * cut short and run again.
 */
public final class Rebuild {
    /** An instance that has stopped keeps its place in the group for ten seconds. */
    private static final Duration SESSIONS_END = Duration.ofSeconds(25);

    private final Cluster cluster;
    private final Consumer<String> notes;

    /** @param cluster one that has been {@linkplain #awaitStopped stopped} and {@linkplain TopicSetup#mend mended} */
    public Rebuild(Cluster cluster, Consumer<String> notes) {
        this.cluster = cluster;
        this.notes = notes;
    }

    /** Returns how many results it had to publish. */
    public long run(TopicSetup setup, Jdbi database) {
        AtomicLong mended = new AtomicLong();
        try (Positions positions = new Positions(cluster);
                TopicReader reader = new TopicReader(cluster.brokers())) {
            Reach reach = new Reach(cluster, positions, reader);
            Map<TopicPartition, Long> next =
                    cluster.partitions().stream().collect(Collectors.toMap(partition -> partition, reach::next));
            positions.setApplied(next);
            setup.replaceState(cluster, changelog -> {
                try (TopicWriter writer = new TopicWriter(cluster)) {
                    Mender mender = new Mender(cluster, reader, writer);
                    for (TopicPartition partition : cluster.partitions()) {
                        notes.accept("Replaying partition %d of %d.".formatted(partition.partition() + 1, next.size()));
                        try (Replay replay = new Replay(
                                cluster,
                                mender::offer,
                                (key, value) -> writer.write(
                                        new ProducerRecord<>(changelog, partition.partition(), key, value)))) {
                            reader.read(
                                    partition,
                                    requireNonNull(next.get(partition)),
                                    record -> replay.take(Logged.of(cluster.manifest(), record)));
                            replay.finish(mender::alertsOf);
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    }
                    mended.set(mender.finish());
                }
                notes.accept("Filling the database.");
                refill(database, positions);
            });
        }
        return mended.get();
    }

    public static void awaitStopped(Cluster cluster) throws InterruptedException {
        Instant deadline = Instant.now().plus(SESSIONS_END);
        try (Positions positions = new Positions(cluster)) {
            while (positions.threads() > 0) {
                if (Instant.now().isAfter(deadline)) {
                    throw new Refusal("a Gainline service is using these topics; stop every instance first");
                }
                Thread.sleep(250);
            }
        }
    }

    private void refill(Jdbi database, Positions positions) {
        Map<TopicPartition, Long> ends = positions.ends(Topic.results());
        History history = new History(database);
        try (HistoryWriter writer = new HistoryWriter(database, cluster, null, () -> 0)) {
            writer.clear();
            writer.start();
            while (!history.hasCopied(ends)) {
                if (writer.failure() != null) {
                    throw new Refusal(
                            "the database could not be filled (%s); run the rebuild again".formatted(writer.failure()));
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(250));
            }
        }
    }
}

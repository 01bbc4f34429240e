package dev.gainline.recovery;

import static java.util.Objects.requireNonNull;

import dev.gainline.event.Arrival;
import dev.gainline.event.Rejection;
import dev.gainline.files.EventJson;
import dev.gainline.statement.Action;
import dev.gainline.stream.Cluster;
import dev.gainline.stream.Logged;
import dev.gainline.stream.Positions;
import dev.gainline.stream.Topic;
import dev.gainline.stream.TopicReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.kafka.common.TopicPartition;

/** Writes the events topic as JSON Lines, each block's events in the order that its ledger takes them. */
public final class Export {
    private final Cluster cluster;
    private final OutputStream out;
    private long events;
    private long malformed;

    /** {@code malformed} records are no events, and are left out. */
    public record Outcome(long events, long malformed) {}

    private Export(Cluster cluster, OutputStream out) {
        this.cluster = cluster;
        this.out = out;
    }

    public static Outcome of(Cluster cluster, OutputStream out) throws IOException {
        Export export = new Export(cluster, out);
        try (Positions positions = new Positions(cluster);
                TopicReader reader = new TopicReader(cluster.brokers())) {
            // In this order, so that whatever had been forwarded is before the ends.
            Map<TopicPartition, Long> applied = positions.applied();
            Map<TopicPartition, Long> ends = positions.ends(Set.of(Topic.EVENTS));
            Set<TopicPartition> withStrays = new LinkedHashSet<>();
            ends.forEach((partition, end) -> reader.read(partition, end, record -> {
                Logged logged = Logged.of(cluster.manifest(), record);
                if (logged.reading() instanceof Rejection) {
                    export.malformed++;
                } else if (export.isInPlace(logged)) {
                    export.write(logged);
                } else if (record.offset() >= applied.getOrDefault(partition, 0L)) {
                    withStrays.add(partition);
                }
            }));
            // Those that the service has yet to forward go last, as they will in the log.
            withStrays.forEach(partition -> reader.read(partition, requireNonNull(ends.get(partition)), record -> {
                if (record.offset() >= applied.getOrDefault(partition, 0L)) {
                    Optional.of(Logged.of(cluster.manifest(), record))
                            .filter(logged -> logged.reading() instanceof Arrival && !export.isInPlace(logged))
                            .ifPresent(export::write);
                }
            }));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return new Outcome(export.events, export.malformed);
    }

    private boolean isInPlace(Logged logged) {
        return cluster.partitionOf(((Arrival) logged.reading()).event().block())
                == logged.place().partition();
    }

    private void write(Logged logged) {
        Action action = logged.action();
        try {
            out.write(EventJson.exported(
                    (Arrival) logged.reading(),
                    action == null ? null : ObjectUtils.firstNonNull(action.onBehalfOf(), action.by())));
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        events++;
    }
}

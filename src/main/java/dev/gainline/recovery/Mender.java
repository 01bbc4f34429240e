package dev.gainline.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.gainline.files.Records;
import dev.gainline.statement.Alert;
import dev.gainline.stream.Cluster;
import dev.gainline.stream.JournalPages;
import dev.gainline.stream.Output;
import dev.gainline.stream.Topic;
import dev.gainline.stream.TopicReader;
import dev.gainline.stream.TopicWriter;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Publishes only those results of a replay that the topics lack, so that their consumers see nothing twice, and no
 * statement goes back in time. A statement that has been reported is never replaced.
 */
final class Mender {
    private final Cluster cluster;
    private final TopicWriter writer;
    private final Holdings published = new Holdings();
    private final Map<Topic, Map<String, Output>> due = new EnumMap<>(Topic.class);
    private final Map<String, Long> linesToPass = new HashMap<>();
    private final Map<String, List<Alert>> alerts;

    /** Rejections and actions, by where their events are. */
    private final Set<String> listed = new HashSet<>();

    private long written;

    Mender(Cluster cluster, TopicReader reader, TopicWriter writer) {
        this.cluster = cluster;
        this.writer = writer;
        Stream.concat(Holdings.COMPARED.stream(), Stream.of(Topic.DEVIATIONS))
                .forEach(topic -> reader.readAll(
                        cluster.name(topic), record -> published.put(topic, Holdings.keyOf(record), record.value())));
        Stream.of(Topic.REJECTIONS, Topic.AUDIT)
                .forEach(topic ->
                        reader.readAll(cluster.name(topic), record -> listed.add(placeOf(topic, record.value()))));
        reader.readAll(
                cluster.name(Topic.JOURNAL),
                record -> linesToPass.merge(
                        Holdings.keyOf(record),
                        (long) JournalPages.linesOf(record.value()).size(),
                        Long::sum));
        this.alerts = published.of(Topic.DEVIATIONS).values().stream()
                .map(json -> Records.read(json.getBytes(UTF_8), Alert.class))
                .collect(Collectors.groupingBy(Alert::block));
    }

    List<Alert> alertsOf(String block) {
        return alerts.getOrDefault(block, List.of());
    }

    void offer(Output output) {
        if (Holdings.COMPARED.contains(output.topic())) {
            dueIn(output.topic())
                    .compute(requireNonNull(output.key()), (key, last) -> output.value() == null ? null : output);
        } else if (output.topic() == Topic.JOURNAL
                ? linesToPass.merge(requireNonNull(output.key()), -1L, Long::sum) < 0
                : !listed.contains(placeOf(output.topic(), output.value()))) {
            write(output);
        }
    }

    /** Returns how many records it has written, but for the blocks' statuses. */
    long finish() {
        for (Topic topic : List.of(Topic.DEFINITIONS, Topic.STATEMENTS, Topic.EXCEPTIONS, Topic.REPORTED)) {
            dueIn(topic).forEach((key, output) -> {
                String held = published.of(topic).get(key);
                if (held == null
                        || (topic != Topic.REPORTED
                                && Differences.between(new String(requireNonNull(output.value()), UTF_8), held)
                                        .isPresent())) {
                    write(output);
                }
            });
        }
        for (Topic topic : List.of(Topic.DEFINITIONS, Topic.STATEMENTS, Topic.EXCEPTIONS, Topic.BLOCKS)) {
            published.of(topic).keySet().stream()
                    .filter(key -> !dueIn(topic).containsKey(key))
                    .forEach(key -> write(Output.reflecting(-1, topic, key, null)));
        }
        // Last, since a status says that the rest is there.
        dueIn(Topic.BLOCKS).values().forEach(status -> writer.write(status.on(cluster)));
        return written;
    }

    private Map<String, Output> dueIn(Topic topic) {
        return due.computeIfAbsent(topic, any -> new TreeMap<>());
    }

    private void write(Output output) {
        writer.write(output.on(cluster));
        written++;
    }

    private static String placeOf(Topic topic, byte @Nullable [] record) {
        return record == null
                ? ""
                : topic.name() + Differences.tree(new String(record, UTF_8)).path("place");
    }
}

package dev.gainline.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.gainline.event.Arrival;
import dev.gainline.files.Records;
import dev.gainline.files.Words;
import dev.gainline.history.Snapshot;
import dev.gainline.statement.Statement;
import dev.gainline.stream.Cluster;
import dev.gainline.stream.JournalPages;
import dev.gainline.stream.Logged;
import dev.gainline.stream.Output;
import dev.gainline.stream.Positions;
import dev.gainline.stream.Replay;
import dev.gainline.stream.Topic;
import dev.gainline.stream.TopicReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jdbi.v3.core.Jdbi;

/** Works every result out again from the events, and compares the topics with that, and the database with the topics. */
public final class Verification {
    private final Cluster cluster;
    private final TopicReader reader;
    private final Reach reach;
    private final Snapshot stored;
    private final Differences differences = new Differences();
    private final Holdings due = new Holdings();
    private final Holdings published = new Holdings();
    private final Map<String, JournalPrint> dueJournals = new HashMap<>();
    private final Set<String> moving = new HashSet<>();
    private long events;
    private long later;
    private long uncopied;

    /**
     * What was compared, and found.
     *
     * @param later events that no published result reflected yet
     * @param uncopied results that the database had yet to copy
     */
    public record Outcome(
            int blocks,
            long events,
            int statements,
            int reported,
            long later,
            long uncopied,
            Differences differences) {}

    private Verification(Cluster cluster, TopicReader reader, Reach reach, Snapshot stored) {
        this.cluster = cluster;
        this.reader = reader;
        this.reach = reach;
        this.stored = stored;
    }

    public static Outcome of(Cluster cluster, Jdbi database) throws IOException {
        try (Positions positions = new Positions(cluster);
                TopicReader reader = new TopicReader(cluster.brokers())) {
            // Each is read no later than what it is derived from.
            Snapshot stored = Snapshot.of(database);
            Verification check = new Verification(cluster, reader, new Reach(cluster, positions, reader), stored);
            Holdings.COMPARED.forEach(check::readResults);
            Map<TopicPartition, Long> journalEnds = positions.ends(Set.of(Topic.JOURNAL));
            Map<TopicPartition, Long> ends = positions.ends(Set.of(Topic.EVENTS));
            for (TopicPartition partition : cluster.partitions()) {
                check.replay(partition, requireNonNull(ends.get(partition)));
            }
            check.published.of(Topic.REPORTED).replaceAll((key, json) -> withAddedFields(json));
            Holdings.COMPARED.forEach(topic -> check.differences.compare(
                    "Topic " + cluster.name(topic), check.due.of(topic), check.published.of(topic)));
            check.compareJournals(journalEnds);
            return new Outcome(
                    check.due.of(Topic.BLOCKS).size(),
                    check.events,
                    check.due.of(Topic.STATEMENTS).size(),
                    check.due.of(Topic.REPORTED).size(),
                    check.later,
                    check.uncopied,
                    check.differences);
        }
    }

    private void readResults(Topic topic) {
        Holdings copied = new Holdings();
        Map<String, String> rows = requireNonNull(stored.documents().get(topic));
        reader.readAll(cluster.name(topic), record -> {
            String key = Holdings.keyOf(record);
            if (reach.coversResult(Holdings.blockOf(key), Output.reflected(record.headers()))) {
                published.put(topic, key, record.value());
            }
            if (isCopied(record)) {
                copied.put(topic, key, record.value());
            } else if (!copied.of(topic).containsKey(key)) {
                // Compaction may have taken the record that the row was copied from.
                rows.remove(key);
            }
        });
        differences.compare("Database, " + Words.of(topic), copied.of(topic), rows);
    }

    /** A reported statement is never published again, so one from an earlier release lacks the fields that came later. */
    private static String withAddedFields(String reported) {
        try {
            return new String(Records.of(Records.read(reported.getBytes(UTF_8), Statement.class)), UTF_8);
        } catch (UncheckedIOException damaged) {
            return reported;
        }
    }

    private void replay(TopicPartition partition, long end) throws IOException {
        try (Replay replay = new Replay(cluster, this::expect, (key, value) -> {})) {
            reader.read(partition, end, record -> {
                Logged logged = Logged.of(cluster.manifest(), record);
                if (logged.reading() instanceof Arrival arrival
                        && cluster.partitionOf(arrival.event().block()) == partition.partition()) {
                    if (reach.coversEvent(arrival.event().block(), partition, record.offset())) {
                        replay.take(logged);
                        events++;
                    } else {
                        moving.add(arrival.event().block());
                        later++;
                    }
                }
            });
            replay.finish(block -> List.of());
        }
    }

    private void expect(Output output) {
        if (output.topic() == Topic.JOURNAL) {
            dueJournal(requireNonNull(output.key())).add(output.value());
        } else if (Holdings.COMPARED.contains(output.topic())) {
            due.put(output.topic(), output.key(), output.value());
        }
    }

    private void compareJournals(Map<TopicPartition, Long> ends) {
        Map<String, JournalPrint> journals = new HashMap<>();
        Map<String, Snapshot.Lines> copied = new HashMap<>();
        ends.forEach((partition, end) -> reader.read(partition, end, record -> {
            String block = Holdings.keyOf(record);
            JournalPrint journal = journals.computeIfAbsent(block, any -> new JournalPrint());
            boolean inDatabase = isCopied(record);
            for (String line : JournalPages.linesOf(record.value())) {
                if (journal.lines() < dueJournal(block).lines() || !moving.contains(block)) {
                    journal.add(line.getBytes(UTF_8));
                }
                if (inDatabase) {
                    copied.merge(
                            block,
                            new Snapshot.Lines(
                                    1, Differences.tree(line).path("amount").decimalValue()),
                            Snapshot.Lines::plus);
                }
            }
        }));
        new TreeMap<>(dueJournals)
                .forEach((block, journal) -> journals.getOrDefault(block, new JournalPrint())
                        .differenceFrom(journal)
                        .ifPresent(how -> differences.add("Topic " + cluster.name(Topic.JOURNAL), block, how)));
        differences.compare("Database, journal", asJson(copied), asJson(stored.journals()));
    }

    private JournalPrint dueJournal(String block) {
        return dueJournals.computeIfAbsent(block, any -> new JournalPrint());
    }

    private boolean isCopied(ConsumerRecord<byte[], byte[]> record) {
        boolean copied = record.offset()
                < stored.copied().getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L);
        uncopied += copied ? 0 : 1;
        return copied;
    }

    private static Map<String, String> asJson(Map<String, Snapshot.Lines> journals) {
        return journals.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, journal -> new String(Records.write(journal.getValue()), UTF_8)));
    }
}

package dev.gainline.service;

import static dev.gainline.service.Figures.median;
import static dev.gainline.service.Figures.report;
import static dev.gainline.service.Figures.secondsSince;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gainline.testing.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gainline beside its {@link Rivals}, on one broker and the same events; and then on ten times as many. */
class ThroughputBenchmark {
    private static final int THREADS = Integer.getInteger("gainline.threads", 2);

    /** {@code -Dgainline.parts=none} leaves only Gainline on the smaller book, for tuning. */
    private static final String PARTS = System.getProperty("gainline.parts", "rivals,journal,tenfold");

    @TempDir
    Path folder;

    private BrokerProcess broker;
    private Book warmUp;

    /** In events a second. */
    private record Round(double limit, double baseline, double gainline) {}

    @Test
    void throughput() throws Exception {
        warmUp = Book.of(folder, "warm-", Book.POLICIES / 3);
        Book book = Book.of(folder, "sim-", Book.POLICIES);
        List<JsonNode> expected = book.statements();
        try (BrokerProcess process = new BrokerProcess(folder.resolve("broker"))) {
            broker = process;
            broker.start();
            List<Round> rounds = new ArrayList<>();
            for (int round = 1; round <= Figures.ROUNDS; round++) {
                rounds.add(round("round" + round, book, expected, round == 1 && PARTS.contains("journal")));
            }
            double limit = median(rounds.stream().mapToDouble(Round::limit));
            double baseline = median(rounds.stream().mapToDouble(Round::baseline));
            double gainline = median(rounds.stream().mapToDouble(Round::gainline));
            report(
                    "throughput, %,d events: limit %,.0f a second, baseline %,.0f, Gainline %,.0f: %.1f times the baseline, %.1f%% of the limit",
                    book.events(), limit, baseline, gainline, gainline / baseline, 100 * gainline / limit);
            if (PARTS.contains("tenfold")) {
                Book large = Book.of(folder, "sim-", 10 * Book.POLICIES);
                double tenfold = gainline("tenfold", large, large.statements(), false);
                report(
                        "ten times the book, %,d events: %,.0f a second, %.0f%% of the throughput",
                        large.events(), tenfold, 100 * tenfold / gainline);
            }
        }
    }

    private Round round(String prefix, Book book, List<JsonNode> expected, boolean withJournal) throws Exception {
        double gainline = gainline(prefix, book, expected, withJournal);
        Rivals rivals = new Rivals(kafka(), prefix + ".events", warmUp, book);
        Round round = PARTS.contains("rivals")
                ? new Round(
                        book.events() / rivals.limit(),
                        book.events() / rivals.baseline(folder.resolve(prefix), THREADS),
                        gainline)
                : new Round(Double.NaN, Double.NaN, gainline);
        report("%s: limit %,.0f, baseline %,.0f, Gainline %,.0f", prefix, round.limit, round.baseline, round.gainline);
        try (Admin admin = kafka().admin()) {
            admin.deleteTopics(admin.listTopics().names().get()).all().get();
        }
        FileUtils.deleteDirectory(folder.resolve(prefix).toFile());
        return round;
    }

    /** From the book's commit until the results topics have committed statements that reflect all of it. */
    private double gainline(String prefix, Book book, List<JsonNode> expected, boolean withJournal) throws Exception {
        Object[] options = {
            "--kafka",
            broker.address(),
            "--topic-prefix",
            prefix,
            "--partitions",
            4,
            "--threads",
            THREADS,
            "--standbys",
            0
        };
        try (Running service = new Running(folder.resolve(prefix), options);
                KafkaConsumer<String, String> statuses = kafka().consumer(prefix + ".blocks")) {
            warmUp.sendThen(kafka(), prefix + ".events", () -> secondsUntilApplied(statuses, "warm-", warmUp));
            double seconds =
                    book.sendThen(kafka(), prefix + ".events", () -> secondsUntilApplied(statuses, "sim-", book));
            long published = System.nanoTime();
            Running.eventually().until(() -> service.eventsApplied() == warmUp.events() + book.events());
            report(
                    "%s: %.1f s to the results topic, and %.1f s more to the API; the service's memory peaked at %,d MB",
                    prefix, seconds, secondsSince(published), service.peakMemory() >> 20);
            if (withJournal) {
                Running.awaitJournal(kafka(), service.database(), prefix);
                report("%s: the database has every line of the journal %.0f s later", prefix, secondsSince(published));
                reportSizes(prefix, service, book);
            }
            assertThat(Book.inOrder(kafka().latest(prefix + ".statements")))
                    .filteredOn(statement -> statement.get("block").asText().startsWith("sim-"))
                    .isEqualTo(expected);
            service.assertQuietLog();
            return book.events() / seconds;
        }
    }

    private static double secondsUntilApplied(KafkaConsumer<String, String> statuses, String blocks, Book book) {
        long begun = System.nanoTime();
        Map<String, Long> applied = new HashMap<>();
        while (applied.values().stream().mapToLong(Long::longValue).sum() != book.events()) {
            assertThat(secondsSince(begun)).isLessThan(3_600);
            statuses.poll(Duration.ofMillis(100)).forEach(record -> {
                JsonNode status = Console.json(record.value());
                if (record.key().startsWith(blocks)
                        && status.get("state").asText().equals("current")) {
                    applied.put(record.key(), status.get("events").asLong());
                }
            });
        }
        return secondsSince(begun);
    }

    private void reportSizes(String prefix, Running service, Book book) throws IOException {
        double events = warmUp.events() + book.events();
        Path topics = folder.resolve("broker/data");
        report(
                "bytes for each event, on disk: state %.0f, changelog %.0f, events topic %.0f, journal topic %.0f, database %.0f",
                size(service.data, name -> name.startsWith("state")) / events,
                size(topics, name -> name.startsWith(prefix + "-ledger")) / events,
                size(topics, name -> name.startsWith(prefix + ".events")) / events,
                size(topics, name -> name.startsWith(prefix + ".journal")) / events,
                service.database()
                                .withHandle(handle -> handle.select("select pg_database_size(current_database())")
                                        .mapTo(Long.class)
                                        .one())
                        / events);
    }

    /** Kafka's indexes are left out, since they are sparse files. */
    private static long size(Path folder, Predicate<String> children) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> children.test(folder.relativize(file).toString())
                            && Files.isRegularFile(file)
                            && !file.toString().endsWith("index"))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    private Kafka kafka() {
        return new Kafka(broker.address());
    }
}

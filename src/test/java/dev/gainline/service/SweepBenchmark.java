package dev.gainline.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gainline.files.Definitions;
import dev.gainline.files.EventJson;
import dev.gainline.files.Records;
import dev.gainline.ledger.Books;
import dev.gainline.simulation.Insurer;
import dev.gainline.simulation.Plan;
import dev.gainline.simulation.Scenario;
import dev.gainline.testing.Console;
import dev.gainline.testing.Scene;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints the figures in {@code docs/performance.md}. It fails only if a result is wrong, never for being slow. */
class ServiceBenchmark {
    private static final YearMonth START = YearMonth.of(2024, 1);
    private static final Duration PATIENCE = Duration.ofMinutes(20);

    @TempDir
    Path folder;

    /** Events made in advance, so that making them is not timed. */
    private record Load(List<ProducerRecord<String, byte[]>> records) {
        static Load of(String prefix, int policies, List<Plan> plans, int blocks, int months) {
            List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
            new Insurer(
                            new Scenario(1, policies, plans, blocks, START, months, prefix, Scenario.Shocks.NONE),
                            Definitions::parse)
                    .forEachRemaining(next -> records.add(
                            new ProducerRecord<>("gainline.events", next.event().block(), EventJson.of(next.event()))));
            return new Load(records);
        }

        static Load of(String event) {
            return new Load(List.of(new ProducerRecord<>(
                    "gainline.events", Console.json(event).get("block").asText(), event.getBytes(UTF_8))));
        }

        /** From the first send until the database shows every event applied. */
        double secondsThrough(Running service) {
            long expected = service.eventsApplied() + records.size();
            long begun = System.nanoTime();
            service.kafka().send(records.stream());
            Running.eventually().atMost(PATIENCE).until(() -> service.eventsApplied() == expected);
            return (System.nanoTime() - begun) / 1e9;
        }
    }

    @Test
    void throughput() throws IOException {
        Load warmUp = Load.of("warm-", 20_000, List.of(Plan.values()), 20, 24);
        Load load = Load.of("sim-", 200_000, List.of(Plan.values()), 20, 24);
        try (Running service = new Running(folder)) {
            warmUp.secondsThrough(service);
            double seconds = load.secondsThrough(service);
            report(
                    "throughput: %,d events in %.1f s, %,.0f a second",
                    load.records().size(), seconds, load.records().size() / seconds);
            check(service, warmUp, load);
        }
    }

    /** Each event is a premium of 1, so a statement's premiums say how many events it reflects. */
    @Test
    void latency() throws IOException {
        int perSecond = 1_000;
        int warmUp = 10 * perSecond;
        long[] sentAt = new long[warmUp + 30 * perSecond];
        long[] millis = new long[sentAt.length];
        try (Running service = new Running(folder);
                KafkaConsumer<String, String> results = service.kafka().consumer("gainline.statements")) {
            Load.of("sim-", 20_000, List.of(Plan.TERM), 1, 24).secondsThrough(service);
            results.seekToEnd(results.assignment());
            results.poll(Duration.ofMillis(500));
            // The producer has a second to connect.
            long begun = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
            Arrays.setAll(sentAt, n -> begun + n * 1_000_000_000L / perSecond);
            CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> service.kafka()
                    .send(IntStream.range(0, sentAt.length).mapToObj(n -> {
                        while (System.nanoTime() < sentAt[n]) {
                            LockSupport.parkNanos(sentAt[n] - System.nanoTime());
                        }
                        return new ProducerRecord<>(
                                "gainline.events",
                                "sim-term",
                                Scene.toJson("live" + n, "premium 2026-01-15 amount=1 block=sim-term")
                                        .getBytes(UTF_8));
                    })));
            for (int seen = 0; seen < sentAt.length; ) {
                assertThat(System.nanoTime() - begun).isLessThan(PATIENCE.toNanos());
                for (ConsumerRecord<String, String> record : results.poll(Duration.ofMillis(100))) {
                    int reflected = record.key().equals("sim-term/2026-01-01")
                            ? Console.json(record.value()).at("/fund/premiums").asInt()
                            : 0;
                    for (; seen < reflected; seen++) {
                        millis[seen] = (System.nanoTime() - sentAt[seen]) / 1_000_000;
                    }
                }
            }
            sending.join();
        }
        long[] sorted = Arrays.stream(millis).skip(warmUp).sorted().toArray();
        report(
                "latency at %,d events a second: median %d ms, p99 %d ms, worst %d ms",
                perSecond, sorted[sorted.length / 2], sorted[sorted.length * 99 / 100], sorted[sorted.length - 1]);
    }

    @Test
    void aMillionPoliciesInOneBlock() throws IOException {
        Load load = Load.of("sim-", 1_000_000, List.of(Plan.TERM), 1, 1);
        // The sums run a year past the clock, so this date makes the block be swept again.
        Load yearEnd = Load.of(Scene.toJson("later", "premium 2025-03-01 amount=1 block=sim-term"));
        Load basis = Load.of(new String(load.records().get(0).value(), UTF_8)
                .replace("\"id\":\"define\"", "\"id\":\"new-basis\"")
                .replace("\"interest\":0.03", "\"interest\":0.025"));
        try (Running service = new Running(folder)) {
            report(
                    "a million policies: %,d events load in %.1f s",
                    load.records().size(), load.secondsThrough(service));
            report("a million policies: a year end in %.1f s", yearEnd.secondsThrough(service));
            report("a million policies: a new basis in %.1f s", basis.secondsThrough(service));
            check(service, load, yearEnd, basis);
        }
    }

    private static void check(Running service, Load... loads) throws IOException {
        Books books = new Books(rejection -> Assertions.fail(rejection.reason()));
        Stream.of(loads)
                .flatMap(load -> load.records().stream())
                .forEach(record -> books.accept(Scene.read(new String(record.value(), UTF_8))));
        List<JsonNode> expected = books.outcome().restated().stream()
                .map(statement -> Console.json(new String(Records.of(statement), UTF_8)))
                .toList();
        assertThat(service.statements("restated")).isEqualTo(expected);
        // A transaction that timed out, or a task that was moved, would have been logged.
        assertThat(service.log().substring(service.log().indexOf("Ctrl-C"))).doesNotContain("WARN", "ERROR");
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void report(String format, Object... figures) {
        System.out.println("BENCHMARK " + String.format(Locale.ROOT, format, figures));
    }
}

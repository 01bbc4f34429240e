package dev.gainline.service;

import static dev.gainline.service.Figures.median;
import static dev.gainline.service.Figures.report;
import static dev.gainline.service.Figures.secondsSince;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gainline.testing.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code gainline run} from the package, timed from the start of its process to the end. */
class RunBenchmark {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void aLargeFile() throws Exception {
        Book book = Book.of(folder, Book.POLICIES);
        Path file = book.files().get(0);
        double oneCore = seconds(() -> assertThat(parse(file, false)).isEqualTo(book.events()));
        double allCores = seconds(() -> assertThat(parse(file, true)).isEqualTo(book.events()));
        double run = seconds(() -> assertThat(book.statements()).hasSize(Book.BLOCKS * Book.MONTHS));
        report(
                "run on %,d events: %.1f s. Parsing alone: %.1f s on one core (run has %.0f%% of that speed), %.1f s on all (%.0f%%)",
                book.events(), run, oneCore, 100 * oneCore / run, allCores, 100 * allCores / run);
    }

    @Test
    void aSmallExample() throws Exception {
        double run = seconds(() -> {
            Console console = Unpacked.gainline(
                    "run",
                    Unpacked.file("examples/endowment/block.yaml"),
                    Unpacked.file("examples/endowment/events.jsonl"));
            return assertThat(console.out()).contains("Mortality");
        });
        report("run on the endowment example: %.2f s", run);
    }

    /** As the limit in {@link Rivals} does it. */
    private static long parse(Path file, boolean parallel) throws IOException {
        try (Stream<String> lines = Files.lines(file)) {
            return (parallel ? lines.parallel() : lines)
                    .filter(line -> Uncheck.get(() -> JSON.readTree(line)).has("id"))
                    .count();
        }
    }

    /** The median, after one round to warm up. */
    private static double seconds(Callable<?> work) throws Exception {
        double[] seconds = new double[1 + Figures.ROUNDS];
        for (int round = 0; round < seconds.length; round++) {
            long begun = System.nanoTime();
            work.call();
            seconds[round] = secondsSince(begun);
        }
        return median(DoubleStream.of(seconds).skip(1));
    }
}

package dev.gainline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gainline.event.Refusal;
import dev.gainline.files.Records;
import dev.gainline.ledger.Books;
import dev.gainline.report.TextTable;
import dev.gainline.statement.Anomaly;
import dev.gainline.statement.Anomaly.Kind;
import dev.gainline.statement.Statement;
import dev.gainline.statement.View;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "run", sortOptions = false, description = "Print statements from files, with no broker or database.")
final class RunCommand implements Callable<Integer> {
    enum Format {
        TABLE,
        JSONL
    }

    @Option(names = "--format", defaultValue = "table", description = "table (the default) or jsonl.")
    Format format;

    @Option(
            names = "--view",
            defaultValue = "restated",
            description = "restated (the default), or reported: as each close froze it.")
    View view;

    @Option(
            names = "--exceptions",
            description = "List the exits that do not stand, and the like, in place of statements.")
    boolean exceptions;

    @Mixin
    InputOptions input;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Bookkeeper keeper = new Bookkeeper(err);
        try (InputFiles files = InputFiles.open(input)) {
            files.readAll(keeper);
            keeper.complaints.report(err, files.extracts(), input.rejects);
        }
        Books.Outcome outcome = keeper.books.outcome();
        List<Statement> statements = view == View.REPORTED ? outcome.reported() : outcome.restated();
        boolean lost = noteWhatWaits(outcome.anomalies(), err) || keeper.complaints.any();
        if (lost && input.strict) {
            throw new Refusal("no statements, because of --strict");
        }
        if (exceptions) {
            outcome.anomalies()
                    .forEach(anomaly -> print(
                            format == Format.JSONL ? new String(Records.of(anomaly), UTF_8) : anomaly.describe()));
        } else {
            print(statements);
            keeper.noteExceptions(outcome);
            noteMissingCash(outcome.restated(), err);
        }
        outcome.restated().stream()
                .filter(statement -> statement.profit().failsToFoot())
                .forEach(statement -> err.println(statement.defect()));
        if (statements.isEmpty() && !exceptions) {
            err.println(
                    outcome.restated().isEmpty()
                            ? "No statements: no defined block has an event dated on or after its start. A close event at a month's end gives those up to it."
                            : "No reported statements: no period has been closed.");
        }

        return !lost ? Gainline.DONE : outcome.restated().isEmpty() ? Gainline.NOTHING_DONE : Gainline.SOME_REJECTED;
    }

    private void print(List<Statement> statements) {
        if (format == Format.JSONL) {
            statements.forEach(statement -> print(new String(Records.of(statement), UTF_8)));
        } else if (!statements.isEmpty()) {
            print(byBlock(statements).values().stream()
                    .map(TextTable::of)
                    .collect(Collectors.joining("\n"))
                    .stripTrailing());
        }
        spec.commandLine().getOut().flush();
    }

    private void print(String line) {
        spec.commandLine().getOut().append(line).append('\n');
    }

    private static Map<String, List<Statement>> byBlock(List<Statement> statements) {
        return statements.stream().collect(Collectors.groupingBy(Statement::block, TreeMap::new, Collectors.toList()));
    }

    private static boolean noteWhatWaits(List<Anomaly> anomalies, PrintWriter err) {
        Map<String, Long> waiting = anomalies.stream()
                .filter(anomaly -> anomaly.kind() == Kind.WAITING)
                .collect(Collectors.groupingBy(Anomaly::block, TreeMap::new, Collectors.counting()));
        waiting.forEach((block, events) -> err.printf(
                "Block %s has no definition, which leaves out %s.%n", block, Complaints.count(events, "event")));
        return !waiting.isEmpty();
    }

    private static void noteMissingCash(List<Statement> statements, PrintWriter err) {
        byBlock(statements).forEach((block, periods) -> {
            if (periods.stream().allMatch(s -> s.fund().premiums().signum() == 0)
                    && periods.stream()
                            .anyMatch(s -> s.profit().gains().premium().signum() < 0)) {
                err.printf(
                        "Block %s has premiums due and none paid. If its events hold no cash, put \"fed: []\" in its definition.%n",
                        block);
            }
        });
    }
}

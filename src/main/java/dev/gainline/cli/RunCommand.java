package dev.gainline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gainline.event.Event;
import dev.gainline.event.Place;
import dev.gainline.files.EventJson;
import dev.gainline.files.Events;
import dev.gainline.files.Records;
import dev.gainline.ledger.Books;
import dev.gainline.report.TextTable;
import dev.gainline.statement.Anomaly;
import dev.gainline.statement.Anomaly.Kind;
import dev.gainline.statement.Statement;
import dev.gainline.statement.View;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Print statements from files, with no broker or database.")
final class RunCommand implements Callable<Integer> {
    enum Format {
        TABLE,
        JSONL
    }

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Definitions (.yaml or .json) and events (JSON Lines); - is standard input.")
    List<Path> files;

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

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Complaints complaints = new Complaints(err);
        Books.Outcome outcome = keepBooks(complaints);
        int status = complaints.finish();
        List<Statement> statements = view == View.REPORTED ? outcome.reported() : outcome.restated();
        boolean waiting = noteWhatWaits(outcome.anomalies(), err);
        if (exceptions) {
            outcome.anomalies()
                    .forEach(anomaly ->
                            print(format == Format.JSONL ? new String(Records.of(anomaly), UTF_8) : describe(anomaly)));
        } else {
            print(statements);
            noteExceptions(outcome.anomalies(), err);
        }
        outcome.restated().stream()
                .filter(statement -> statement.profit().failsToFoot())
                .forEach(statement -> err.println(statement.defect()));
        if (statements.isEmpty() && !exceptions) {
            err.println(
                    outcome.restated().isEmpty()
                            ? "No statements: no defined block has an event dated on or after its start."
                            : "No reported statements: no period has been closed.");
        }
        boolean lost = waiting || status != Gainline.DONE;
        return !lost ? Gainline.DONE : outcome.restated().isEmpty() ? Gainline.NOTHING_DONE : Gainline.SOME_REJECTED;
    }

    private Books.Outcome keepBooks(Complaints complaints) {
        InputFiles input = new InputFiles(files);
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        Books books = new Books(rejection -> complaints.add(rejection.input().place(), rejection.reason()));
        input.definitions()
                .forEach((file, definition) -> books.accept(EventJson.arrival(
                        Event.Define.withFreshId(definition), new Place.Line(file.toString(), 1), today)));
        input.forEachEvent(today, event -> books.accept(Events.read(event)));
        return books.outcome();
    }

    private void print(List<Statement> statements) {
        if (format == Format.JSONL) {
            statements.forEach(statement -> print(new String(Records.of(statement), UTF_8)));
        } else if (!statements.isEmpty()) {
            print(statements.stream()
                    .collect(Collectors.groupingBy(Statement::block, TreeMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .map(TextTable::of)
                    .collect(Collectors.joining("\n"))
                    .stripTrailing());
        }
        spec.commandLine().getOut().flush();
    }

    private void print(String line) {
        spec.commandLine().getOut().append(line).append('\n');
    }

    private static boolean noteWhatWaits(List<Anomaly> anomalies, PrintWriter err) {
        Map<String, Long> waiting = anomalies.stream()
                .filter(anomaly -> anomaly.kind() == Kind.WAITING)
                .collect(Collectors.groupingBy(Anomaly::block, TreeMap::new, Collectors.counting()));
        waiting.forEach((block, events) -> err.printf(
                "Block %s has no definition, which leaves out %s.%n", block, Complaints.count(events, "event")));
        return !waiting.isEmpty();
    }

    private static void noteExceptions(List<Anomaly> anomalies, PrintWriter err) {
        long count = anomalies.stream()
                .filter(anomaly -> anomaly.kind() != Kind.WAITING)
                .count();
        if (count > 0) {
            err.println(Complaints.count(count, "exception")
                    + ", such as an exit that does not stand; list with --exceptions.");
        }
    }

    private static String describe(Anomaly anomaly) {
        return "%s: %s %s%s%s: %s"
                .formatted(
                        anomaly.block(),
                        anomaly.type(),
                        anomaly.id(),
                        anomaly.policy() == null ? "" : " of policy " + anomaly.policy(),
                        anomaly.date() == null ? "" : " on " + anomaly.date(),
                        anomaly.reason());
    }
}

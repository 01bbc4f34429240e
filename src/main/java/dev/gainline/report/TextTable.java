package dev.gainline.report;

import dev.gainline.files.Words;
import dev.gainline.statement.Statement;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One block's statements as text: a column for each period and one for them all, in panels that fit a terminal. */
public final class TextTable {
    private static final int WIDTH = 120;
    private static final int LABEL_WIDTH = 26;
    private static final int GAP = 2;
    private static final int MOST_DIGITS = 3;
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM yyyy", Locale.ENGLISH);

    private final List<Statement> statements;
    private final List<Row> rows = new ArrayList<>();

    /** A title has no cells, and no label either where it is a blank line. */
    private record Row(String label, List<String> cells) {}

    private TextTable(List<Statement> statements) {
        this.statements = statements;
        add("", TextTable::heading, "Total");
        add("", s -> s.status().name().toLowerCase(Locale.ROOT), "");
        for (Line.Section section : Layout.SECTIONS) {
            List<Line> lines = section.lines().stream()
                    .filter(line -> line.shownFor(statements))
                    .toList();
            if (!lines.isEmpty()) {
                rows.add(new Row(section.title(), List.of()));
                lines.forEach(line ->
                        add("  " + line.label(), s -> text(line.figure().apply(s)), text(line.over(statements))));
            }
        }
        if (statements.stream().anyMatch(s -> s.experience().investment().assumed())) {
            add("  Return is", s -> s.experience().investment().assumed() ? "assumed" : "actual", "");
        }
    }

    /** Takes at least one statement, oldest first. */
    public static String of(List<Statement> statements) {
        return new TextTable(statements).render();
    }

    private void add(String label, Function<Statement, String> cell, String total) {
        Stream<String> totals = statements.size() > 1 ? Stream.of(total) : Stream.empty();
        rows.add(new Row(
                label, Stream.concat(statements.stream().map(cell), totals).toList()));
    }

    private String render() {
        Statement last = statements.get(statements.size() - 1);
        StringBuilder text = new StringBuilder("%s, in %s, as %s %s\n"
                .formatted(
                        last.block(),
                        last.currency(),
                        last.catchUp() == null ? "of" : "reported through",
                        last.catchUp() == null ? last.asOf() : last.to()));
        int width = GAP
                + rows.stream()
                        .flatMap(row -> row.cells().stream())
                        .mapToInt(String::length)
                        .max()
                        .orElseThrow();
        int columns = rows.get(0).cells().size();
        int perPanel = Math.max(1, (WIDTH - LABEL_WIDTH) / width);
        for (int first = 0; first < columns; first += perPanel) {
            text.append('\n');
            for (Row row : rows) {
                StringBuilder line = new StringBuilder(("%-" + LABEL_WIDTH + "s").formatted(row.label()));
                row.cells().stream()
                        .skip(first)
                        .limit(perPanel)
                        .forEach(cell ->
                                line.append(" ".repeat(width - cell.length())).append(cell));
                text.append(line.toString().stripTrailing()).append('\n');
            }
        }
        if (!last.assumed().isEmpty()) {
            text.append(last.assumed().stream()
                    .map(flow -> Words.of(flow) + "s")
                    .collect(Collectors.joining(", ", "\nNot fed, and so taken as expected: ", ".\n")));
        }
        if (last.status() == Statement.Status.OPEN) {
            text.append("\nThe open period is an estimate: what has happened by %s, and what is still expected.\n"
                    .formatted(last.asOf()));
        }
        return text.toString();
    }

    private static String heading(Statement statement) {
        if (YearMonth.from(statement.from()).equals(YearMonth.from(statement.to()))) {
            return MONTH.format(statement.from());
        }
        int year = statement.from().getYear();
        return year == statement.to().getYear() ? Integer.toString(year) : "To " + MONTH.format(statement.to());
    }

    private static String text(@Nullable BigDecimal figure) {
        return figure == null
                ? ""
                : String.format(Locale.ROOT, "%,." + Math.min(MOST_DIGITS, figure.scale()) + "f", figure);
    }
}

package dev.gainline.report;

import dev.gainline.earnings.Report;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sheet for each report, and another for a roll-up's blocks. Totals are formulas, so that they can be checked. */
final class WorkbookReport {
    private static final int EXPERIENCE_COLUMNS = 6;

    /** Excel takes 8,192 characters in a formula. */
    private static final int MOST_FACTORS = 480;

    private final Pen pen;
    private final Report report;
    private final int periods;

    private WorkbookReport(Pen pen, Report report) {
        this.pen = pen;
        this.report = report;
        this.periods = report.columns().size();
    }

    static void write(List<Report> reports, OutputStream out) throws IOException {
        boolean currencies = reports.stream().map(Report::currency).distinct().count() > 1;
        Pen.write(
                out,
                pen -> reports.forEach(
                        report -> new WorkbookReport(pen, report).write(currencies ? report.currency() + " " : "")));
    }

    private void write(String prefix) {
        List<TextTable.Heading> headings = new ArrayList<>(
                report.columns().stream().map(TextTable.Heading::of).toList());
        headings.add(new TextTable.Heading(
                "Total", TextTable.Heading.of(report.total()).remark()));
        TextTable.totalHeadings(report).stream().skip(1).forEach(headings::add);
        pen.sheet(prefix + report.title(), Math.max(headings.size(), EXPERIENCE_COLUMNS), 4);
        title();
        pen.row(Pen.Face.HEADING).text("");
        headings.forEach(heading -> pen.text(heading.label()));
        pen.row(Pen.Face.REMARK).text("");
        headings.forEach(heading -> pen.text(heading.remark()));
        report.sections().forEach(this::section);
        experience();
        pen.row(Pen.Face.PLAIN);
        report.summary().forEach(sentence -> pen.row(Pen.Face.PLAIN).text(sentence));
        report.notes().forEach(sentence -> pen.row(Pen.Face.REMARK).text(sentence));
        pen.printUpTo(Math.max(headings.size(), EXPERIENCE_COLUMNS));
        if (!report.blocks().isEmpty()) {
            blocks(prefix);
        }
    }

    private void title() {
        pen.row(Pen.Face.TITLE).text(report.title());
        pen.row(Pen.Face.REMARK).text(report.scope());
    }

    private void section(Report.Section section) {
        pen.row(Pen.Face.SECTION).text(section.title());
        List<String> keys = section.rows().stream().map(Report.Row::key).toList();
        int first = pen.rowNumber() + 1;
        for (Report.Row row : section.rows()) {
            pen.row(Pen.Face.of(row.role())).text(row.label());

            String format = Pen.format(row.decimals());
            Supplier<@Nullable String> ofParts =
                    () -> sum(row, key -> pen.columnLetter() + (first + keys.indexOf(key)));
            row.values().forEach(value -> pen.number(value, format, ofParts.get()));
            pen.number(row.total(), format, row.parts().isEmpty() ? across(row) : ofParts.get());
            if (report.previous() != null) {
                pen.number(row.previous(), format, ofParts.get());
                pen.number(
                        row.change(),
                        format,
                        "%1$s%2$d-%3$s%2$d"
                                .formatted(Pen.letter(periods + 1), pen.rowNumber(), Pen.letter(periods + 2)));
            }
            pen.aside("  " + row.explanation());
        }
        pen.row(Pen.Face.PLAIN);
    }

    private @Nullable String across(Report.Row row) {
        String first = Pen.letter(1) + pen.rowNumber();
        String last = Pen.letter(periods) + pen.rowNumber();
        return switch (row.over()) {
            case SUM -> "SUM(%s:%s)".formatted(first, last);
            case FIRST -> first;
            case LAST -> row.values().get(periods - 1) == null ? null : last;
            case COMPOUND ->
                periods > MOST_FACTORS
                        ? null
                        : IntStream.rangeClosed(1, periods)
                                .mapToObj(column -> "(1+%s%d/100)".formatted(Pen.letter(column), pen.rowNumber()))
                                .collect(Collectors.joining("*", "(", "-1)*100"));
        };
    }

    private static @Nullable String sum(Report.Row row, Function<String, String> cellOf) {
        return row.parts().isEmpty() ? null : row.parts().stream().map(cellOf).collect(Collectors.joining("+"));
    }

    private void experience() {
        TextTable table = TextTable.experience(report);
        pen.row(Pen.Face.HEADING).text(table.title());
        table.headings().forEach(heading -> pen.text(heading.label()));
        for (Report.Comparison comparison : report.experience()) {
            Report.Outcome total = comparison.total();
            String format = Pen.format(comparison.decimals());
            pen.row(Pen.Face.PLAIN).text(comparison.label());
            pen.number(total.actual(), format, null);
            pen.number(total.expected(), Pen.format(Math.min(3, total.expected().scale())), null);
            pen.number(total.ratio(), "0.0%", "ROUND(B%1$d/C%1$d,4)".formatted(pen.rowNumber()));
            pen.number(total.low(), format, null);
            pen.number(total.high(), format, null);
            pen.text(TextTable.verdict(total));
        }
    }

    private void blocks(String prefix) {
        List<Report.Row> lines = report.earnings().rows();
        List<String> keys = lines.stream().map(Report.Row::key).toList();
        String format = Pen.format(report.decimals());
        pen.sheet(prefix + "By block", lines.size(), 3);
        title();
        pen.row(Pen.Face.HEADING).text("Block");
        lines.forEach(line -> pen.text(line.brief()));
        int first = pen.rowNumber() + 1;
        for (Report.Part part : report.blocks()) {
            pen.row(Pen.Face.PLAIN).text(part.block());
            for (int at = 0; at < lines.size(); at++) {
                pen.number(
                        part.values().get(at),
                        format,
                        sum(lines.get(at), key -> Pen.letter(keys.indexOf(key) + 1) + pen.rowNumber()));
            }
        }
        int last = pen.rowNumber();
        pen.row(Pen.Face.TOTAL).text("All");
        lines.forEach(line ->
                pen.number(line.total(), format, "SUM(%1$s%2$d:%1$s%3$d)".formatted(pen.columnLetter(), first, last)));
    }
}

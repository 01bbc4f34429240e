package dev.gainline.report;

import dev.gainline.earnings.Mark;
import dev.gainline.earnings.Report;
import dev.gainline.earnings.Restatement;
import dev.gainline.files.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Part of a report, as text for people to read. */
record TextTable(String title, List<Heading> headings, List<Entry> entries) {
    /** Its {@code remark} says how final a column is. */
    record Heading(String label, String remark) {
        static Heading of(Report.Column column) {
            boolean assumed = column.marks().contains(Mark.RETURN_ASSUMED);
            return new Heading(column.label(), column.marks().isEmpty() ? "" : column.status() + (assumed ? "*" : ""));
        }
    }

    /** One with no cells is the title of those below. */
    record Entry(String label, String explanation, Report.Role role, List<String> cells) {}

    /** The totals, beside the period before. */
    static TextTable totals(Report report, Report.Section section) {
        return new TextTable(
                section.title(),
                totalHeadings(report),
                section.rows().stream()
                        .map(row -> entry(row, totals(report, row)))
                        .toList());
    }

    /** Every section, with a column for each period. */
    static TextTable periods(Report report) {
        return everySection(report, report.columns().stream().map(Heading::of), row -> row.values().stream());
    }

    /** Every section, with its periods if there are several, and then its totals. */
    static TextTable whole(Report report) {
        int periods = report.columns().size() > 1 ? report.columns().size() : 0;
        return everySection(
                report,
                Stream.concat(
                        report.columns().stream().limit(periods).map(Heading::of), totalHeadings(report).stream()),
                row -> Stream.concat(row.values().stream().limit(periods), totals(report, row)));
    }

    private static TextTable everySection(
            Report report, Stream<Heading> headings, Function<Report.Row, Stream<@Nullable BigDecimal>> figures) {
        List<Entry> entries = new ArrayList<>();
        for (Report.Section section : report.sections()) {
            entries.add(new Entry(section.title(), "", Report.Role.ITEM, List.of()));
            section.rows().forEach(row -> entries.add(entry(row, figures.apply(row))));
        }
        return new TextTable("", headings.toList(), entries);
    }

    static List<Heading> totalHeadings(Report report) {
        Report.Column previous = report.previous();
        return previous == null
                ? List.of(Heading.of(report.total()))
                : List.of(Heading.of(report.total()), Heading.of(previous), new Heading("Change", ""));
    }

    private static Stream<@Nullable BigDecimal> totals(Report report, Report.Row row) {
        return Stream.of(row.total(), row.previous(), row.change()).limit(report.previous() == null ? 1 : 3);
    }

    static TextTable experience(Report report) {
        List<Entry> entries = new ArrayList<>();
        for (Report.Comparison comparison : report.experience()) {
            Report.Outcome total = comparison.total();
            int decimals = comparison.decimals();
            entries.add(new Entry(
                    comparison.label(),
                    comparison.explanation(),
                    Report.Role.ITEM,
                    List.of(
                            text(total.actual(), decimals),
                            text(
                                    total.expected(),
                                    total.expected().scale() > decimals
                                            ? Report.Outcome.digitsOf(total.expected())
                                            : decimals),
                            total.ratio() == null ? "" : text(total.ratio().movePointRight(2), 1) + "%",
                            text(total.low(), decimals),
                            text(total.high(), decimals),
                            verdict(total))));
        }
        return new TextTable(
                "Actual against expected",
                plain(Stream.of("Actual", "Expected", "Ratio", "Chance, from", "to", "Verdict")),
                entries);
    }

    /** A roll-up's blocks, in the lines that add straight up to the total. */
    static TextTable blocks(Report report) {
        List<Report.Row> rows = report.earnings().rows();
        List<Integer> shown = IntStream.range(0, rows.size())
                .filter(at -> rows.get(at).role() != Report.Role.DETAIL)
                .filter(at -> rows.get(at).role() != Report.Role.SUBTOTAL)
                .boxed()
                .toList();
        List<Entry> entries = new ArrayList<>();
        report.blocks()
                .forEach(part -> entries.add(new Entry(
                        part.block(),
                        "",
                        Report.Role.ITEM,
                        shown.stream()
                                .map(at -> text(part.values().get(at), report.decimals()))
                                .toList())));
        entries.add(new Entry(
                "All",
                "",
                Report.Role.TOTAL,
                shown.stream()
                        .map(at -> text(rows.get(at).total(), report.decimals()))
                        .toList()));
        return new TextTable(
                "By block", plain(shown.stream().map(at -> rows.get(at).brief())), entries);
    }

    static TextTable of(Restatement restatement) {
        return new TextTable(
                "",
                plain(Stream.of("Reported", "Restated", "Change")),
                restatement.withoutZeroLines().lines().stream()
                        .map(line -> new Entry(
                                line.label(),
                                line.explanation(),
                                line.role(),
                                Stream.of(line.reported(), line.restated(), line.change())
                                        .map(figure -> text(figure, figure.scale()))
                                        .toList()))
                        .toList());
    }

    static String verdict(Report.Outcome outcome) {
        return outcome.verdict() == null ? "" : Words.of(outcome.verdict());
    }

    /** The same table in pieces of at most some columns, as even as they can be. */
    List<TextTable> panels(int most) {
        int count = (headings.size() + most - 1) / most;
        int width = (headings.size() + count - 1) / count;
        return IntStream.iterate(0, first -> first < headings.size(), first -> first + width)
                .mapToObj(first -> new TextTable(
                        title,
                        headings.stream().skip(first).limit(width).toList(),
                        entries.stream()
                                .map(entry -> new Entry(
                                        entry.label,
                                        entry.explanation,
                                        entry.role,
                                        entry.cells.stream()
                                                .skip(first)
                                                .limit(width)
                                                .toList()))
                                .toList()))
                .toList();
    }

    private static List<Heading> plain(Stream<String> labels) {
        return labels.map(label -> new Heading(label, "")).toList();
    }

    private static Entry entry(Report.Row row, Stream<@Nullable BigDecimal> figures) {
        return new Entry(
                row.label(),
                row.explanation(),
                row.role(),
                figures.map(figure -> text(figure, row.decimals())).toList());
    }

    static String text(@Nullable BigDecimal figure, int decimals) {
        return figure == null
                ? ""
                : String.format(Locale.ROOT, "%,." + decimals + "f", figure.setScale(decimals, RoundingMode.HALF_EVEN));
    }
}

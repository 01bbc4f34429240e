package dev.gainline.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.gainline.earnings.Report;
import dev.gainline.files.Words;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reports as one rectangle, with plain numbers. */
final class CsvReport {
    private final CsvWriter csv;
    private final Report report;
    private final int width;

    private CsvReport(CsvWriter csv, Report report, int width) {
        this.csv = csv;
        this.report = report;
        this.width = width;
    }

    static CsvWriter open(Writer out) throws IOException {
        // Excel reads a file as UTF-8 only if it begins with this mark.
        out.write('\uFEFF');
        return CsvWriter.builder().build(out);
    }

    static void write(List<Report> reports, Writer out) throws IOException {
        CsvWriter csv = open(out);
        List<String> header = new ArrayList<>(List.of("Report", "Currency", "Section", "Line"));
        reports.get(0).columns().forEach(column -> header.add(column.label()));
        header.addAll(List.of("Total", "Period before", "Change"));
        csv.writeRecord(header);
        reports.forEach(report -> new CsvReport(csv, report, header.size()).write());
        csv.flush();
    }

    private void write() {
        for (Report.Section section : report.sections()) {
            for (Report.Row row : section.rows()) {
                figures(
                        section.title(),
                        row.label(),
                        Stream.concat(row.values().stream(), Stream.of(row.total(), row.previous(), row.change())));
            }
        }
        for (Report.Comparison comparison : report.experience()) {
            outcomes(comparison, "ratio", Report.Outcome::ratio);
            if (comparison.values().stream().anyMatch(outcome -> outcome.low() != null)) {
                outcomes(comparison, "chance from", Report.Outcome::low);
                outcomes(comparison, "chance to", Report.Outcome::high);
            }
        }
        List<Report.Row> rows = report.earnings().rows();
        for (Report.Part part : report.blocks()) {
            for (int at = 0; at < rows.size(); at++) {
                figures(
                        "By block: " + part.block(),
                        rows.get(at).label(),
                        Stream.concat(
                                report.columns().stream().<@Nullable BigDecimal>map(column -> null),
                                Stream.of(part.values().get(at))));
            }
        }
        List<Report.Column> columns = Stream.of(
                        report.columns().stream(), Stream.of(report.total()), Stream.ofNullable(report.previous()))
                .flatMap(some -> some)
                .toList();
        line("About", "Period", columns.stream().map(Report.Column::label));
        line(
                "About",
                "Status",
                columns.stream().map(column -> TextTable.Heading.of(column).remark()));
        line("About", report.scope(), Stream.empty());
        report.summary().forEach(sentence -> line("Summary", sentence, Stream.empty()));
        report.notes().forEach(sentence -> line("Notes", sentence, Stream.empty()));
    }

    private void outcomes(
            Report.Comparison comparison, String name, Function<Report.Outcome, @Nullable BigDecimal> figure) {
        figures(
                "Actual against expected",
                comparison.label() + ", " + name,
                Stream.concat(comparison.values().stream(), Stream.of(comparison.total()))
                        .map(figure));
    }

    private void figures(String section, String line, Stream<@Nullable BigDecimal> figures) {
        line(section, line, figures.map(figure -> figure == null ? "" : figure.toPlainString()));
    }

    private void line(String section, String line, Stream<String> cells) {
        Stream<String> labels =
                Stream.of(report.title(), report.currency(), section, line).map(Words::inert);
        csv.writeRecord(Stream.concat(Stream.concat(labels, cells), Stream.generate(() -> ""))
                .limit(width)
                .toList());
    }
}

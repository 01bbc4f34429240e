package dev.gainline.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gainline.earnings.Report;
import dev.gainline.files.Records;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** The forms that reports are written in. */
public enum ReportFormat {
    TABLE("txt", "text/plain; charset=utf-8"),
    CSV("csv", "text/csv; charset=utf-8"),
    XLSX("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    HTML("html", "text/html; charset=utf-8"),
    JSON("json", "application/json");

    public final String extension;
    public final String mediaType;

    ReportFormat(String extension, String mediaType) {
        this.extension = extension;
        this.mediaType = mediaType;
    }

    /** Takes the reports of one request, which have the same columns. Only JSON takes none. Leaves the stream open. */
    public void write(List<Report> reports, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        switch (this) {
            case TABLE ->
                text.write(forPeople(reports).stream().map(TextReport::of).collect(Collectors.joining("\n")));
            case CSV -> CsvReport.write(reports, text);
            case XLSX -> WorkbookReport.write(forPeople(reports), out);
            case HTML -> HtmlReport.write(forPeople(reports), text);
            case JSON -> {
                out.write(Records.write(
                        reports.stream().map(Records.Versioned::of).toList()));
                out.write('\n');
            }
        }
        text.flush();
    }

    private static List<Report> forPeople(List<Report> reports) {
        return reports.stream().map(Report::withoutZeroLines).toList();
    }

    /** JSON is of the result itself, and the other formats of its exhibit. */
    public void write(Exhibit exhibit, Object result, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        switch (this) {
            case TABLE -> text.write(ExhibitWriter.text(exhibit));
            case CSV -> ExhibitWriter.csv(exhibit, text);
            case XLSX -> ExhibitWriter.workbook(exhibit, out);
            case HTML -> ExhibitWriter.html(exhibit, text);
            case JSON ->
                text.append(new String(Records.write(Records.Versioned.of(result)), UTF_8))
                        .append('\n');
        }
        text.flush();
    }
}

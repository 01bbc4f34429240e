package dev.gainline.report;

import dev.gainline.earnings.Report;
import dev.gainline.earnings.Restatement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;

/** A report for a terminal, in panels that fit one. */
public final class TextReport {
    private static final int WIDTH = 120;
    private static final int GAP = 2;

    private TextReport() {}

    static String of(Report report) {
        List<String> parts = new ArrayList<>(
                List.of(report.title() + ": " + report.scope() + "\n", panels(TextTable.whole(report))));
        if (!report.experience().isEmpty()) {
            parts.add(panels(TextTable.experience(report)));
        }
        if (!report.blocks().isEmpty()) {
            parts.add(panels(TextTable.blocks(report)));
        }
        parts.add(sentences(report.summary()));
        parts.add(sentences(report.notes()));
        return String.join("\n", parts);
    }

    public static String of(Restatement restatement) {
        return "%s: %s, in %s, as reported and as it now stands\n\n%s"
                .formatted(
                        restatement.block(),
                        restatement.period(),
                        restatement.currency(),
                        panels(TextTable.of(restatement)));
    }

    static String sentences(List<String> sentences) {
        return sentences.stream()
                .map(sentence -> WordUtils.wrap(sentence, WIDTH, "\n  ", false) + "\n")
                .collect(Collectors.joining());
    }

    static String panels(TextTable table) {
        int labels = widest(
                Stream.concat(Stream.of(table.title()), table.entries().stream().map(TextReport::label)));
        int cells = GAP
                + widest(Stream.concat(
                        table.headings().stream().map(TextTable.Heading::label),
                        table.entries().stream().flatMap(entry -> entry.cells().stream())));
        return table.panels(Math.max(1, (WIDTH - labels) / cells)).stream()
                .map(panel -> panel(panel, labels))
                .collect(Collectors.joining("\n"));
    }

    private static String panel(TextTable table, int labelWidth) {
        List<String> labels = new ArrayList<>(List.of(table.title()));
        List<List<String>> rows = new ArrayList<>(
                List.of(table.headings().stream().map(TextTable.Heading::label).toList()));
        if (table.headings().stream().anyMatch(heading -> !heading.remark().isEmpty())) {
            labels.add("");
            rows.add(table.headings().stream().map(TextTable.Heading::remark).toList());
        }
        table.entries().forEach(entry -> {
            labels.add(label(entry));
            rows.add(entry.cells());
        });
        int[] widths = IntStream.range(0, table.headings().size())
                .map(column ->
                        GAP + widest(rows.stream().filter(row -> !row.isEmpty()).map(row -> row.get(column))))
                .toArray();
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows.size(); row++) {
            StringBuilder line = new StringBuilder(StringUtils.rightPad(labels.get(row), labelWidth));
            for (int column = 0; column < rows.get(row).size(); column++) {
                line.append(StringUtils.leftPad(rows.get(row).get(column), widths[column]));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private static String label(TextTable.Entry entry) {
        String indent = switch (entry.role()) {
            case ITEM, GROUP -> entry.cells().isEmpty() ? "" : "  ";
            case DETAIL -> "    ";
            case SUBTOTAL, TOTAL -> "  = ";
        };
        return indent + entry.label();
    }

    private static int widest(Stream<String> texts) {
        return texts.mapToInt(String::length).max().orElse(0);
    }
}

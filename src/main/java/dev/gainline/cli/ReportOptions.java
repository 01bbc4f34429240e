package dev.gainline.cli;

import static java.util.Objects.requireNonNullElse;

import dev.gainline.earnings.Grain;
import dev.gainline.earnings.ReportRequest;
import dev.gainline.earnings.Selection;
import dev.gainline.earnings.Timeframe;
import dev.gainline.event.Refusal;
import dev.gainline.files.Words;
import dev.gainline.statement.View;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code run} and {@code report} take alike. */
final class ReportOptions {
    @Option(names = "--period", paramLabel = "WHEN", description = Timeframe.FORMS + " (default: all).")
    @Nullable
    String period;

    @Option(
            names = "--by",
            paramLabel = "LENGTH",
            description = "A column for each month, quarter or year (default: month, up to 24).")
    @Nullable
    Grain by;

    @Option(
            names = "--view",
            defaultValue = "restated",
            description = "restated (the default), or reported: as each close froze it.")
    View view;

    @Option(
            names = "--attribution",
            paramLabel = "ORDER",
            description = "shapley, or an order such as interest,expense,mortality (default: each block's own).")
    @Nullable
    String attribution;

    @Option(names = "--tag", paramLabel = "NAME=VALUE", description = "Only the blocks with this tag; may be repeated.")
    List<String> tags = new ArrayList<>();

    @Option(names = "--currency", paramLabel = "CODE", description = "Only the blocks in this currency.")
    @Nullable
    String currency;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write here; its extension sets the format, unless --format does.")
    @Nullable
    Path out;

    /** Refuses what is wrong in the options themselves, before any work is done. */
    ReportRequest request(List<String> blocks, boolean each) {
        String when = requireNonNullElse(period, "all");
        Timeframe.parse(when, LocalDate.EPOCH);
        return new ReportRequest(
                Selection.of(blocks, tags, currency), when, by, view, ReportRequest.attribution(attribution), each);
    }

    boolean shapesAReport() {
        return period != null || by != null || attribution != null || !tags.isEmpty() || currency != null;
    }

    /** One of the formats, by its name or else by the file's extension; the first by default. */
    <E extends Enum<E>> E format(@Nullable E chosen, E[] formats) {
        String extension =
                out == null ? "" : FilenameUtils.getExtension(out.toString()).toLowerCase(Locale.ROOT);
        E format = chosen != null ? chosen : Words.constant(extension, formats).orElse(formats[0]);
        if (format.name().equals("XLSX") && out == null && Terminal.present()) {
            throw new Refusal("a workbook is not for a terminal; give --out FILE.xlsx");
        }
        return format;
    }

    void deliver(OutputStream standard, IOConsumer<OutputStream> content) {
        try (OutputStream target = new BufferedOutputStream(
                out == null ? CloseShieldOutputStream.wrap(standard) : Files.newOutputStream(out), 1 << 16)) {
            content.accept(target);
        } catch (IOException e) {
            throw new Refusal(
                    out == null
                            ? "the output could not be written in full"
                            : "%s cannot be written (%s)"
                                    .formatted(out, e.getClass().getSimpleName()),
                    e);
        }
    }
}

package dev.gainline.cli;

import dev.gainline.event.Definition;
import dev.gainline.sheets.DateOrder;
import dev.gainline.sheets.DecimalMark;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of every command that takes events. */
final class InputOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "Definitions (.yaml or .json), and events or censuses (JSON Lines, CSV, TSV or xlsx); - is standard input.")
    List<Path> files;

    /** Those of the files that a command has read for itself, and the definitions in them. */
    final Map<Path, Definition> defined = new HashMap<>();

    @Option(
            names = "--block",
            paramLabel = "NAME",
            description = "For events that name none (default: that of the one definition).")
    @Nullable
    String block;

    @Option(
            names = {"--mapping", "--map"},
            paramLabel = "FILE",
            description = "What your sheets call things, and what they leave out.")
    @Nullable
    Path mapping;

    @Option(
            names = "--dates",
            paramLabel = "ORDER",
            description = "day-first or month-first, where a sheet does not show which.")
    @Nullable
    DateOrder dates;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, likewise.")
    @Nullable
    DecimalMark decimal;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Read this sheet of a workbook alone.")
    @Nullable
    String sheet;

    @Option(names = "--strict", description = "Take nothing if anything would be rejected.")
    boolean strict;

    @Option(
            names = "--rejects",
            paramLabel = "FILE",
            description = "Write the rejected rows here, to be mended and sent again.")
    @Nullable
    Path rejects;
}

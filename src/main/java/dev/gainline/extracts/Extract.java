package dev.gainline.extracts;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.gainline.files.BadInput;
import dev.gainline.files.Document;
import dev.gainline.files.Value;
import dev.gainline.files.Words;
import dev.gainline.sheets.Sheet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** One file of events in any format, understood and ready to be read. Whatever stops the whole file is thrown on opening. */
public final class Extract {
    private static final int BLANK_BYTES = 1_000;

    private final String name;
    private final List<Part> parts;
    private final List<String> notes;

    /** One reading of the file, and what it has to remember from row to row. */
    record Pass(Listener listener, LocalDate today, EventRows rows, Map<String, Census> censuses) {
        private static final int BLOCKS = 1_000;

        Census census(String block) {
            new Value("block", TextNode.valueOf(block)).blockName();
            if (censuses.size() == BLOCKS && !censuses.containsKey(block)) {
                throw new BadInput("block: past the limit of %d blocks in one census".formatted(BLOCKS));
            }
            return censuses.computeIfAbsent(block, unused -> new Census(block, listener, today));
        }
    }

    private Extract(String name, List<Part> parts, List<String> notes) {
        this.name = name;
        this.parts = parts;
        this.notes = notes;
    }

    public static Extract open(Document document, Mapping mapping, Conventions given, Progress progress)
            throws IOException {
        if (document.sample().isBlank() && Files.size(document.file()) < BLANK_BYTES) {
            return new Extract(document.name(), List.of(), List.of(document.name() + ": is empty"));
        }
        return switch (document.format()) {
            case JSON -> new Extract(document.name(), List.of(new JsonPart(document, given.block(), false)), List.of());
            case XML ->
                throw new BadInput(
                        "is XML, and events are JSON, CSV or xlsx; a table of rates is named in the definition");
            case WORKBOOK, DELIMITED -> ofSheets(document, mapping, given.or(mapping.conventions), progress);
        };
    }

    /** For a file that is known to have one JSON event on each line. */
    public static Extract ofLines(Document document, @Nullable String block) {
        return new Extract(document.name(), List.of(new JsonPart(document, block, true)), List.of());
    }

    private static Extract ofSheets(Document document, Mapping mapping, Conventions conventions, Progress progress)
            throws IOException {
        List<Sheet> sheets = Sheet.in(document, conventions.sheet());
        List<Part> parts = new ArrayList<>();
        Roll roll = new Roll();
        List<String> notes = new ArrayList<>();
        for (Sheet sheet : sheets) {
            String source = sheets.size() == 1
                    ? document.name()
                    : "%s[%s]".formatted(document.name(), Words.printable(sheet.name()));
            Optional<Header> header =
                    SheetPart.headerOf(sheet, mapping).filter(found -> sheets.size() == 1 || found.columns.size() > 1);
            try {
                if (header.isPresent()) {
                    parts.add(new SheetPart(source, sheet, header.get(), mapping, conventions, roll, progress));
                } else if (!sheet.first(1).isEmpty()) {
                    notes.add(source + ": passed over, since it has no header of events or policies");
                }
            } catch (BadInput bad) {
                throw sheets.size() == 1
                        ? bad
                        : new BadInput(
                                "sheet %s: %s (--sheet reads one sheet alone)".formatted(sheet.name(), bad.reason()));
            }
        }
        if (parts.isEmpty()) {
            throw new BadInput(
                    "not JSON, and no row near the top is a header with columns such as type, date and amount; name your own columns in a --mapping file");
        }
        return new Extract(document.name(), parts, notes);
    }

    public void read(Listener listener, Progress progress) throws IOException {
        Pass pass = new Pass(listener, LocalDate.now(ZoneOffset.UTC), new EventRows(), new TreeMap<>());
        notes.forEach(listener::note);
        for (Part part : parts) {
            part.read(pass, progress);
        }
        pass.censuses()
                .forEach((block, census) -> census.notes()
                        .forEach(note -> listener.note("%s, a census of %s: %s".formatted(name, block, note))));
    }

    public String name() {
        return name;
    }

    /** What the places of its events call it: its name or, for a workbook with several, each sheet's. */
    public List<String> sources() {
        return parts.stream().map(Part::source).toList();
    }

    /** Writes the lines or rows of a source that have a reason, as a file that can be mended and sent in its turn. */
    public void copy(String source, LongFunction<@Nullable String> reasons, Path file) throws IOException {
        parts.get(sources().indexOf(source)).copy(reasons, file);
    }
}

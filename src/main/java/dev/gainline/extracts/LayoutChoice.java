package dev.gainline.extracts;

import dev.gainline.files.BadInput;
import dev.gainline.sheets.Cell;
import dev.gainline.sheets.Row;
import dev.gainline.sheets.Sheet;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;
import org.jspecify.annotations.Nullable;

/** Recognises which of a mapping's kinds of file a sheet is, by its name and its columns, and finds its header. */
final class LayoutChoice {
    private static final int ROWS_ABOVE_HEADER = 50;

    /** With fewer of its columns than this, a sheet is some other file, and not a damaged one of this kind. */
    private static final int NEAR_MISS = 3;

    private final String fileName;
    private final Sheet sheet;
    private final List<Row> top;

    LayoutChoice(String fileName, Sheet sheet) throws IOException {
        this.fileName = fileName;
        this.sheet = sheet;
        this.top = sheet.first(ROWS_ABOVE_HEADER);
    }

    /** The first rows of the sheet. */
    List<Row> top() {
        return top;
    }

    /** Empty if no row names a field. */
    Optional<Header> header(Mapping mapping) {
        List<Header> fitting = mapping.files.stream()
                .flatMap(layout -> headerUnder(layout).stream())
                .filter(header ->
                        missingFrom(header).isEmpty() && (namesFit(header.layout) || header.isOfRejectedRows()))
                .filter(header -> isNamed(header.layout)
                        || !header.layout.ownHeadings.isEmpty()
                        || HeaderRules.kindOf(header) == header.kind)
                .sorted(Comparator.comparingInt(this::closeness).reversed())
                .toList();
        if (fitting.size() > 1 && closeness(fitting.get(0)) == closeness(fitting.get(1))) {
            throw new BadInput("fits both %s and %s of the mapping; tell them apart with name, sheet or another column"
                    .formatted(fitting.get(0).layout.path, fitting.get(1).layout.path));
        } else if (!fitting.isEmpty()) {
            return Optional.of(fitting.get(0));
        }
        mapping.files.forEach(layout -> headerUnder(layout).ifPresent(this::refuseNearMiss));
        return headerUnder(mapping.general).filter(header -> !header.columns.isEmpty());
    }

    /** Reading a file without the signs and codes that were meant for it would give wrong figures in silence. */
    private void refuseNearMiss(Header header) {
        FileLayout layout = header.layout;
        List<String> missing = missingFrom(header);
        int present = layout.ownHeadings.size() - missing.size();
        boolean near = present >= NEAR_MISS && present > missing.size();
        if (!missing.isEmpty()
                && namesFit(layout)
                && (near
                        || layout.conventions.sheet() != null
                        || (layout.fileName != null
                                && (present > 0 || sheet.name().isEmpty())))) {
            throw new BadInput(
                    "looks like %s of the mapping, but has no column %s; mend that under %1$s.columns, or add another entry under files"
                            .formatted(
                                    layout.path,
                                    missing.stream()
                                            .map(heading -> Cell.of(heading).toString())
                                            .collect(Collectors.joining(", "))));
        } else if (missing.isEmpty() && near) {
            throw new BadInput(
                    "has the columns of %s of the mapping, but not the name or sheet that it gives; rename the file, or change that entry"
                            .formatted(layout.path));
        }
    }

    /** The first of the rows that name the most fields. */
    private Optional<Header> headerUnder(FileLayout layout) {
        Comparator<Header> ranking = Comparator.<Header>comparingInt(
                        header -> -missingFrom(header).size() * (layout.isGeneral() ? 0 : 1))
                .thenComparingInt(header -> header.familiar > 1 ? header.familiar : 0)
                .thenComparingInt(header -> header.readByFirstRelease
                        ? header.familiar + Field.values().length
                        : header.columns.size() + (header.kind == SheetKind.LEDGER ? 1 : 0));
        return top.stream().map(row -> new Header(row, layout)).max(ranking);
    }

    private static List<String> missingFrom(Header header) {
        return header.layout.ownHeadings.stream()
                .filter(heading -> header.columnHeaded(heading) < 0)
                .toList();
    }

    private int closeness(Header header) {
        return header.layout.ownHeadings.size()
                + (isNamed(header.layout) && namesFit(header.layout) ? Sheet.MOST_COLUMNS : 0);
    }

    private static boolean isNamed(FileLayout layout) {
        return layout.fileName != null || layout.conventions.sheet() != null;
    }

    private boolean namesFit(FileLayout layout) {
        return fits(fileName, layout.fileName) && fits(sheet.name(), layout.conventions.sheet());
    }

    private static boolean fits(String name, @Nullable String pattern) {
        return pattern == null || FilenameUtils.wildcardMatch(name, pattern, IOCase.INSENSITIVE);
    }
}

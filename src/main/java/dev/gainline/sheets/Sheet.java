package dev.gainline.sheets;

import dev.gainline.files.Document;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A grid of cells that can be read any number of times, and is never held whole. */
public interface Sheet {
    int MOST_COLUMNS = 2_000;

    /** Empty for a text file. */
    String name();

    /** What separates the cells of a text file; 0 for a workbook. */
    char delimiter();

    /** Gives each row that is not blank, for as long as the visitor returns true. */
    void visit(Predicate<Row> visitor) throws IOException;

    /** The sheet with the name or, for null, every sheet that is not hidden. */
    static List<Sheet> in(Document document, @Nullable String name) throws IOException {
        return document.format() == Document.Format.WORKBOOK
                ? WorkbookSheet.in(document, name)
                : List.of(TextSheet.of(document));
    }

    default void forEachBelow(Row header, Consumer<Row> rows) throws IOException {
        visit(row -> {
            if (row.number() > header.number()) {
                rows.accept(row);
            }
            return true;
        });
    }

    default List<Row> first(int rows) throws IOException {
        List<Row> first = new ArrayList<>();
        visit(row -> first.add(row) && first.size() < rows);
        return first;
    }

    /** Where commas separate cells, the decimal mark is a point. Elsewhere nothing can be presumed. */
    default @Nullable DecimalMark usualMark() {
        return delimiter() == ',' ? DecimalMark.POINT : null;
    }
}

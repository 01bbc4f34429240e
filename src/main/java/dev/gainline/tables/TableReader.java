package dev.gainline.tables;

import dev.gainline.files.BadInput;
import dev.gainline.files.Document;
import dev.gainline.files.Words;
import dev.gainline.sheets.DecimalMark;
import dev.gainline.sheets.Row;
import dev.gainline.sheets.Sheet;
import dev.gainline.sheets.Vote;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Reads a table in any of its formats. A shape that is not understood is refused, and never guessed at. */
public final class TableReader {
    private static final long MOST_BYTES = 16 << 20;
    private static final int MOST_ROWS = 5_000;

    /** No cash value or reserve is this many times its sum assured. */
    private static final BigDecimal PER_UNIT = BigDecimal.valueOf(50);

    private TableReader() {}

    /** {@code content} is what a published table says that it is of, and is otherwise empty. */
    public record Understood(String name, String content, Rates rates) {}

    public static Understood read(Path file, Hints hints) {
        try (Document document = Document.of(file)) {
            if (Files.size(document.file()) > MOST_BYTES) {
                throw new BadInput("past the limit of 16 MiB for a table");
            }
            Understood table = document.format() == Document.Format.XML
                    ? published(Xtbml.read(document), hints)
                    : fromSheet(document, hints);
            checkValues(table.rates());
            return table;
        } catch (BadInput | IOException e) {
            throw new BadInput(Words.printable(file + ": " + e.getMessage()));
        }
    }

    private static Understood published(Published table, Hints hints) {
        if (hints.unit() != null || hints.column() != null) {
            throw new BadInput("unit and column are for plain grids, and not for a published table");
        }
        return new Understood(Words.printable(table.name()), Words.printable(table.content()), table.rates(hints));
    }

    private static Understood fromSheet(Document document, Hints hints) throws IOException {
        List<Sheet> sheets = Sheet.in(document, hints.sheet());
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            List<Row> rows = sheet.first(MOST_ROWS);
            if (SoaExport.isOne(rows) || PlainGrid.headerIn(rows).isPresent()) {
                tables.add(sheet);
            }
        }
        if (tables.size() > 1) {
            throw new BadInput("has tables on the sheets %s; %s"
                    .formatted(tables.stream().map(Sheet::name).toList(), Hints.ask("sheet", "NAME")));
        }
        Sheet sheet = (tables.isEmpty() ? sheets : tables).get(0);
        List<Row> rows = sheet.first(MOST_ROWS + 1);
        if (rows.size() > MOST_ROWS) {
            throw new BadInput("past the limit of %d rows for a table".formatted(MOST_ROWS));
        }
        Vote<DecimalMark> vote = Vote.onDecimalMark();
        rows.forEach(row -> row.filled().forEach(cell -> vote.see(cell, row.number())));
        DecimalMark mark = hints.decimal() != null
                ? hints.decimal()
                : vote.result(sheet.usualMark(), Hints.ask("decimal", "point or comma"));
        return SoaExport.isOne(rows)
                ? published(SoaExport.read(rows, mark), hints)
                : new Understood("", "", new PlainGrid(rows, hints, mark).rates());
    }

    private static void checkValues(Rates rates) {
        if (rates instanceof Rates.ByDuration table) {
            checkSize(table.values().values().stream(), PER_UNIT);
        } else if (rates instanceof Rates.Select table) {
            checkSize(
                    Stream.concat(table.select().stream().flatMap(List::stream), table.ultimate().values().stream()),
                    BigDecimal.ONE);
        } else if (rates instanceof Rates.ByAge table) {
            List<BigDecimal> values = table.rates().values();
            BigDecimal first = values.get(0);
            // Death rates end higher than they start, except in tables of childhood, where they are small.
            if (first.doubleValue() > 0.5
                    && first.compareTo(values.get(values.size() - 1)) > 0
                    && first.compareTo(Collections.max(values)) == 0) {
                throw new BadInput(
                        "its values fall with age from %s, so they are numbers alive, or chances of living, and not death rates"
                                .formatted(first));
            }
            checkSize(values.stream(), BigDecimal.ONE);
        }
    }

    static void checkSize(Stream<BigDecimal> values, BigDecimal most) {
        values.filter(value -> value.abs().compareTo(most) > 0).findFirst().ifPresent(value -> {
            throw new BadInput("%s is too large for a rate; if these are percentages or per thousand, %s"
                    .formatted(value, Hints.ask("unit", "percent or perThousand")));
        });
    }
}

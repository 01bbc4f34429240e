package dev.gainline.tables;

import dev.gainline.files.BadInput;
import dev.gainline.files.TableFiles.Use;
import dev.gainline.sheets.Cell;
import dev.gainline.sheets.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a sheet's values by column or by row, so that a table means the same either way round. */
record SeriesReader(PlainSheet sheet, @Nullable Use use) {
    /** Whether the headings across the top are years, and those down the side are something else. */
    boolean hasYearsAcross() {
        return sheet.headings().stream().allMatch(heading -> Band.in(heading).isPresent())
                && !(Heading.of(sheet.corner()).isYear()
                        && sheet.body.stream()
                                .anyMatch(row -> Band.in(row.cell(sheet.side)).isPresent()));
    }

    /** A choice among the columns. Those that are not chosen are not read. */
    Choice ofColumns(Function<Series, Rates> read) {
        return new Choice(sheet.headings(), at -> read.apply(column(sheet.columns.get(at))));
    }

    Choice ofRows(Function<Series, Rates> read) {
        List<Cell> labels = sheet.body.stream().map(row -> row.cell(sheet.side)).toList();
        return new Choice(labels, at -> read.apply(row(sheet.body.get(at))));
    }

    List<Series> columns() {
        return sheet.columns.stream().map(this::column).toList();
    }

    List<Series> rows() {
        return sheet.body.stream().map(this::row).toList();
    }

    private Series column(int column) {
        sheet.requireNoBlankInOnlyColumn();
        return new Series(
                sheet.header.cell(column),
                "column " + (column + 1),
                sheet.body.stream()
                        .flatMap(row -> entry(row.cell(sheet.side), "row " + row.number(), row, column))
                        .toList());
    }

    private Series row(Row row) {
        return new Series(
                row.cell(sheet.side),
                "row " + row.number(),
                sheet.columns.stream()
                        .flatMap(column -> entry(sheet.header.cell(column), "column " + (column + 1), row, column))
                        .toList());
    }

    private Stream<Series.Entry> entry(Cell label, String place, Row row, int column) {
        BigDecimal value = sheet.value(row, column);
        if (value == null) {
            return Stream.empty();
        }
        boolean oneColumn = sheet.columns.size() == 1 || sheet.hints.column() != null;
        if (Plausibility.needsUnit(value, use, oneColumn) && !sheet.statesUnit(row, column)) {
            throw new BadInput("row %d, column %d: %s is larger than is usual, and the table gives no unit; %s"
                    .formatted(
                            row.number(),
                            column + 1,
                            value,
                            Hints.ask("unit", "percent or perThousand, or rate if it is meant,")));
        }
        return Stream.of(new Series.Entry(label, place, value));
    }
}

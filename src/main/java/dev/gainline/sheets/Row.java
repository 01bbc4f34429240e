package dev.gainline.sheets;

import java.util.List;
import java.util.stream.Stream;

/** A row that is not blank. Its number is its line in a text file, or as a spreadsheet shows it. */
public record Row(long number, List<Cell> cells) {
    public Cell cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : Cell.BLANK;
    }

    public Stream<Cell> filled() {
        return cells.stream().filter(cell -> !cell.blank());
    }

    public List<String> texts() {
        return cells.stream().map(Cell::text).toList();
    }
}

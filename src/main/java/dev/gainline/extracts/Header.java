package dev.gainline.extracts;

import dev.gainline.files.BadInput;
import dev.gainline.sheets.Cell;
import dev.gainline.sheets.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Which column holds which field, and so whether a sheet lists events or is a census of policies. */
final class Header {
    /** The column in which rows that were written out say what was wrong. */
    static final String REASON = "gainline error";

    private static final List<Field> CENSUS_ONLY =
            List.of(Field.ISSUE_DATE, Field.STATUS, Field.TERMINATION_DATE, Field.CLAIM_AMOUNT);

    final Row row;
    final Map<Field, Integer> columns = new EnumMap<>(Field.class);

    private final Mapping mapping;
    private final List<String> twice = new ArrayList<>();

    Header(Row row, Mapping mapping) {
        this.row = row;
        this.mapping = mapping;
        List<String> keys = row.texts().stream().map(Cell::key).toList();
        mapping.columns.forEach((field, heading) -> {
            if (keys.contains(Cell.key(heading))) {
                columns.put(field, keys.indexOf(Cell.key(heading)));
            }
            if (Collections.frequency(keys, Cell.key(heading)) > 1) {
                twice.add("two columns are headed " + heading);
            }
        });
        Map<Field, Integer> mapped = Map.copyOf(columns);
        for (int column = 0; column < keys.size(); column++) {
            Field field = Field.headed(row.cell(column).text());
            if (field != null
                    && !mapped.containsKey(field)
                    && !mapped.containsValue(column)
                    && !mapping.ignored.contains(keys.get(column))) {
                Integer other = columns.putIfAbsent(field, column);
                if (other != null) {
                    twice.add("the columns %s and %s could both be %s"
                            .formatted(row.cell(other), row.cell(column), field.key));
                }
            }
        }
    }

    boolean has(Field field) {
        return columns.containsKey(field) || mapping.constants.containsKey(field);
    }

    Cell cell(Row row, Field field) {
        return row.cell(columns.getOrDefault(field, -1));
    }

    /** Whether a later row heads other columns, or these in another order. */
    boolean givesWayTo(Row later) {
        boolean words = later.cells().stream().noneMatch(cell -> StringUtils.containsAny(cell.text(), "0123456789"));
        if (!words || later.cells().equals(row.cells())) {
            return false;
        }
        Map<Field, Integer> next = new Header(later, mapping).columns;
        return next.size() > 1 && !next.equals(new Header(row, mapping).columns);
    }

    boolean isCensus() {
        return has(Field.DATE) ? !has(Field.TYPE) && has(Field.STATUS) : has(Field.ISSUE_DATE);
    }

    /** Settles which columns are read, or says what is missing. */
    void check(Conventions conventions) {
        if (!twice.isEmpty()) {
            throw new BadInput(
                    "row %d: %s; say which under columns in a --mapping file".formatted(row.number(), twice.get(0)));
        }
        if (isCensus()) {
            standIn(Field.DATE, Field.ISSUE_DATE);
            standIn(Field.ID, Field.POLICY);
            columns.keySet()
                    .removeIf(field ->
                            field != Field.BLOCK && !Field.TERMS.contains(field) && !CENSUS_ONLY.contains(field));
            require(
                    Field.POLICY,
                    Field.AGE,
                    Field.SUM_ASSURED,
                    Field.ANNUAL_PREMIUM,
                    has(Field.TERMINATION_DATE) ? Field.STATUS : Field.ISSUE_DATE);
        } else {
            List.of(Field.ISSUE_DATE, Field.STATUS, Field.TERMINATION_DATE).forEach(columns::remove);
            require(Field.TYPE, has(Field.TARGET) ? Field.TYPE : Field.DATE);
        }
        if (!has(Field.BLOCK) && conventions.block() == null) {
            throw new BadInput("no column names the block; give --block, or just one definition with the file");
        }
    }

    private void standIn(Field spare, Field wanted) {
        if (!has(wanted) && columns.containsKey(spare)) {
            columns.put(wanted, columns.remove(spare));
        }
    }

    private void require(Field... fields) {
        List<String> missing = Stream.of(fields)
                .distinct()
                .filter(field -> !has(field))
                .map(field -> field.key)
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInput(
                    "row %d: no column for %s, among %s; name it under columns, or give it under constants, in a --mapping file"
                            .formatted(
                                    row.number(),
                                    String.join(", ", missing),
                                    row.filled().limit(30).toList()));
        }
    }

    /** The spare columns, by the name of the tag that each gives an issue. */
    Map<String, Integer> tags() {
        Map<String, Integer> tags = new LinkedHashMap<>();
        for (int column = 0; column < row.cells().size(); column++) {
            String heading = row.cell(column).text();
            String name = heading.toLowerCase(Locale.ROOT)
                    .replaceFirst("^tags?[.:] *", "")
                    .replaceAll("[\\s_]+", "_");
            if (!name.isEmpty()
                    && !heading.equals(REASON)
                    && !columns.containsValue(column)
                    && !mapping.ignored.contains(Cell.key(heading))) {
                tags.putIfAbsent(name, column);
            }
        }
        return tags;
    }

    /** What a user should know of how it was read, since a mistyped heading would otherwise pass unseen. */
    List<String> notes() {
        Stream<String> unused = mapping.columns.entrySet().stream()
                .filter(entry ->
                        row.filled().noneMatch(cell -> Cell.key(cell.text()).equals(Cell.key(entry.getValue()))))
                .map(entry -> "has no column \"%s\", which the mapping names for %s"
                        .formatted(entry.getValue(), entry.getKey().key));
        Stream<String> spare = tags().isEmpty()
                ? Stream.empty()
                : Stream.of("spare columns are kept only as tags of issues: " + String.join(", ", tags().keySet()));
        return Stream.concat(unused, spare).toList();
    }

    String describe(Field field) {
        return columns.containsKey(field) ? "column " + row.cell(columns.get(field)) : field.key;
    }
}

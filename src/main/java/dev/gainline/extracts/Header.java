package dev.gainline.extracts;

import dev.gainline.sheets.Cell;
import dev.gainline.sheets.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Which column holds which field, and so what kind of sheet it is.
 *
 * <p>A sheet that the first release could read must give the ids that it gave then, and an issue's spare columns are part
 * of its id. So in such a sheet, a heading from {@link LaterHeadings} only fills a gap, and its column stays a tag too.
 */
final class Header {
    /** The column in which rows that were written out say what was wrong. */
    static final String REASON = "gainline error";

    private static final Set<Field> FILL_GAPS_IN_CENSUS = EnumSet.of(
            Field.FREQUENCY,
            Field.STATUS,
            Field.TERMINATION_DATE,
            Field.STATUS_DATE,
            Field.EXPIRY_DATE,
            Field.AS_OF,
            Field.RESERVE,
            Field.PLAN,
            Field.CURRENCY);
    private static final Set<Field> FILL_GAPS_IN_EVENTS =
            EnumSet.of(Field.YIELD, Field.RESERVE, Field.REASON, Field.PARTIAL, Field.PLAN, Field.CURRENCY);

    /** A field that is worked out from another is not looked for where the sheet has the other. */
    private static final Map<Field, Field> STANDS_FOR = Map.of(
            Field.DATE_OF_BIRTH, Field.AGE,
            Field.MODAL_PREMIUM, Field.ANNUAL_PREMIUM,
            Field.EXPIRY_DATE, Field.TERM,
            Field.DEBIT, Field.AMOUNT,
            Field.CREDIT, Field.AMOUNT);

    final Row row;
    final FileLayout layout;
    final Map<Field, Integer> columns = new EnumMap<>(Field.class);

    /** How many fields the mapping and the first release's headings account for. */
    final int familiar;

    /** Whether those alone are enough to read it. */
    final boolean readByFirstRelease;

    final SheetKind kind;
    final List<String> doubts = new ArrayList<>();

    private final Map<Field, List<Integer>> joined = new EnumMap<>(Field.class);
    private final Set<Field> foundByLaterHeading = EnumSet.noneOf(Field.class);
    private final List<String> keys;
    private List<Integer> ledgerAmounts = List.of();

    Header(Row row, FileLayout layout) {
        this.row = row;
        this.layout = layout;
        this.keys = row.texts().stream().map(Cell::key).toList();
        layout.columns.forEach(this::takeMapped);
        take(Field::headed);
        this.familiar = columns.size();
        this.readByFirstRelease = layout.isGeneral() && layout.kind == null && HeaderRules.sufficedInFirstRelease(this);
        Set<Field> known = Set.copyOf(columns.keySet());
        if (readByFirstRelease) {
            this.kind = HeaderRules.kindOf(this);
            Set<Field> gaps = kind == SheetKind.EXTRACT ? FILL_GAPS_IN_CENSUS : FILL_GAPS_IN_EVENTS;
            int before = doubts.size();
            take(heading -> laterField(heading, field -> gaps.contains(field) && !known.contains(field)));
            doubts.subList(before, doubts.size()).clear();
        } else {
            take(heading -> laterField(heading, field -> !known.contains(field)));
            this.kind = layout.kind != null ? layout.kind : HeaderRules.kindOf(this);
        }
        columns.keySet().stream().filter(field -> !known.contains(field)).forEach(foundByLaterHeading::add);
    }

    private void takeMapped(Field field, List<String> headings) {
        List<Integer> found = headings.stream().map(this::columnHeaded).toList();
        if (!found.contains(-1)) {
            columns.put(field, found.get(0));
            if (found.size() > 1) {
                joined.put(field, found);
            }
        }
        headings.stream()
                .filter(heading -> Collections.frequency(keys, Cell.key(heading)) > 1)
                .forEach(heading -> doubts.add("two columns are headed " + heading));
    }

    private void take(Function<String, @Nullable Field> fieldOf) {
        Map<Field, Integer> taken = Map.copyOf(columns);
        for (int column = 0; column < keys.size(); column++) {
            Field field = fieldOf.apply(row.cell(column).text());
            if (field != null
                    && !taken.containsKey(field)
                    && !isRead(column)
                    && !layout.ignored.contains(keys.get(column))) {
                Integer other = columns.putIfAbsent(field, column);
                if (other != null) {
                    doubts.add("the columns %s and %s could both be %s"
                            .formatted(row.cell(other), row.cell(column), field.key));
                }
            }
        }
    }

    private @Nullable Field laterField(String heading, Predicate<Field> wanted) {
        Field field = LaterHeadings.fieldOf(heading);
        Field standsFor = field == null ? null : STANDS_FOR.get(field);
        return field == null
                        || !wanted.test(field)
                        || layout.constants.containsKey(field)
                        || (standsFor != null && has(standsFor))
                ? null
                : field;
    }

    /** Takes a column for a field by what is in it, which counts as a later heading does. */
    void adopt(Field field, int column) {
        columns.put(field, column);
        foundByLaterHeading.add(field);
    }

    /** The columns of a ledger that hold amounts and are no field: its months, or its accounts. */
    List<Integer> ledgerAmounts() {
        return ledgerAmounts;
    }

    void setLedgerAmounts(Collection<Integer> amounts) {
        ledgerAmounts = List.copyOf(amounts);
    }

    /** -1 if there is none. */
    int columnHeaded(String heading) {
        return keys.indexOf(Cell.key(heading));
    }

    boolean has(Field field) {
        return columns.containsKey(field) || layout.constants.containsKey(field);
    }

    boolean hasDebitsAndCredits() {
        return has(Field.DEBIT) || has(Field.CREDIT) || has(Field.DEBIT_OR_CREDIT);
    }

    boolean isCensus() {
        return kind == SheetKind.EXTRACT;
    }

    boolean isGuessed(Field field) {
        return foundByLaterHeading.contains(field);
    }

    /** Whether it holds rejected rows that were written out, and so is only part of what its original was. */
    boolean isOfRejectedRows() {
        return row.texts().contains(REASON);
    }

    /** The parts of a class are run together, as in MN. Those of any other field have a hyphen between them. */
    Cell cell(Row of, Field field) {
        List<Integer> parts = joined.get(field);
        return parts == null
                ? of.cell(columns.getOrDefault(field, -1))
                : Cell.of(parts.stream()
                        .map(column -> of.cell(column).text())
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(field == Field.CLASS ? "" : "-")));
    }

    /** Whether a later row heads other columns, or these in another order. */
    boolean givesWayTo(Row later) {
        boolean words = later.cells().stream().noneMatch(cell -> StringUtils.containsAny(cell.text(), "0123456789"));
        if (!words || later.cells().equals(row.cells())) {
            return false;
        }
        Header next = new Header(later, layout);
        return next.familiar > 1 && !next.columns.equals(new Header(row, layout).columns);
    }

    private boolean isRead(int column) {
        return columns.entrySet().stream()
                .anyMatch(entry -> columnsOf(entry.getKey()).contains(column));
    }

    List<Integer> columnsOf(Field field) {
        return joined.containsKey(field) && columns.containsKey(field)
                ? joined.get(field)
                : Stream.ofNullable(columns.get(field)).toList();
    }

    /** The columns with a heading that hold no field, and that the mapping does not ignore. */
    List<Integer> spare() {
        return unused(column -> !isRead(column));
    }

    private List<Integer> unused(IntPredicate test) {
        return IntStream.range(0, keys.size())
                .filter(column -> !row.cell(column).blank()
                        && !row.cell(column).text().equals(REASON)
                        && !layout.ignored.contains(keys.get(column)))
                .filter(test)
                .boxed()
                .toList();
    }

    /** The column that gives each tag of an issue. */
    Map<String, Integer> tags(boolean dated) {
        Map<String, Integer> tags = new LinkedHashMap<>();
        boolean asFirstRelease = readByFirstRelease && !dated;
        if (layout.tags != null) {
            layout.tags.forEach((name, heading) -> tags.put(name, columnHeaded(heading)));
        } else {
            Set<Integer> stillTags = foundByLaterHeading.stream()
                    .filter(field -> asFirstRelease || (readByFirstRelease && field == Field.PLAN))
                    .flatMap(field -> columnsOf(field).stream())
                    .collect(Collectors.toSet());
            unused(column -> !isRead(column) || stillTags.contains(column))
                    .forEach(column -> tags.putIfAbsent(
                            MappingValues.tagNameOf(row.cell(column).text()), column));
            tags.remove("");
        }
        if (columns.containsKey(Field.PLAN)
                && !(readByFirstRelease && isGuessed(Field.PLAN) && layout.plans.isEmpty())) {
            tags.putIfAbsent(Field.PLAN.key, columns.get(Field.PLAN));
        }
        return tags;
    }

    String describe(Field field) {
        return columns.containsKey(field) ? "column " + headingsOf(field) : field.key;
    }

    String headingsOf(Field field) {
        return columnsOf(field).stream()
                .map(column -> row.cell(column).toString())
                .collect(Collectors.joining(" + "));
    }
}

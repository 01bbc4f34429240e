package dev.gainline.tables;

import dev.gainline.files.BadInput;
import dev.gainline.sheets.Cell;
import dev.gainline.sheets.DecimalMark;
import dev.gainline.sheets.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table as someone would lay it out: ages or durations down the side, under a row of headings. */
final class PlainGrid {
    private static final Pattern ISSUE_AGE =
            Pattern.compile("(issueage|ageatissue|entryage|ageatentry|selectage|ageatselection).*");
    private static final Pattern ATTAINED_AGE =
            Pattern.compile("(attainedage|ageattained|attage|ultimateage|ultage).*");
    private static final Pattern AGE =
            Pattern.compile("x|ages?(x|years|duration|policyyear|n[a-z]*b[a-z]*|l[a-z]*b[a-z]*)?");
    private static final Pattern DURATION = Pattern.compile("duration|dur|t|(policy|endof(policy)?)?year");
    private static final Pattern DURATION_HEADING =
            Pattern.compile("(?:duration|dur|(?:policy)?year|y|d)?(\\d{1,3})(?:andover|plus)?");
    private static final Pattern ULTIMATE = Pattern.compile("ult(imate)?\\d*");

    private final String remarks;
    private final Row header;
    private final List<Row> body;
    private final int side;
    private final Hints hints;
    private final DecimalMark mark;

    PlainGrid(List<Row> rows, Hints hints, DecimalMark mark) {
        int at = headerIn(rows)
                .orElseThrow(
                        () -> new BadInput(
                                "no row has a heading such as Age, Issue age, Attained age or Policy year, with values beside it"));
        this.header = rows.get(at);
        this.side = sideOf(header);
        this.hints = hints;
        this.mark = mark;
        // Notes may follow the table, but a bad label inside it is an error.
        int end = rows.size();
        while (end > at + 1 && isRemark(rows.get(end - 1))) {
            end--;
        }
        this.body = rows.subList(at + 1, end);
        this.remarks = Stream.concat(rows.stream().limit(at), rows.stream().skip(end))
                .flatMap(Row::filled)
                .map(Cell::text)
                .collect(Collectors.joining("\n"));
    }

    private boolean isRemark(Row row) {
        return Cell.key(row.cell(side).text()).matches("totals?")
                || row.filled().noneMatch(cell -> mark.read(cell) != null);
    }

    static OptionalInt headerIn(List<Row> rows) {
        return IntStream.range(0, rows.size())
                .filter(at -> sideOf(rows.get(at)) >= 0 && rows.get(at).filled().count() > 1)
                .findFirst();
    }

    private static int sideOf(Row row) {
        return IntStream.range(0, row.cells().size())
                .filter(column ->
                        Stream.of(ISSUE_AGE, ATTAINED_AGE, AGE, DURATION).anyMatch(name -> is(name, row.cell(column))))
                .findFirst()
                .orElse(-1);
    }

    private static boolean is(Pattern name, Cell heading) {
        return name.matcher(Cell.key(heading.text())).matches();
    }

    static @Nullable BigDecimal number(Row row, int column, DecimalMark mark) {
        BigDecimal value = mark.read(row.cell(column));
        if (value == null && !row.cell(column).blank()) {
            throw new BadInput("row %d, column %d: expected a number, but found %s"
                    .formatted(row.number(), column + 1, row.cell(column)));
        }
        return value;
    }

    Rates rates() {
        int width = body.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<Integer> columns = IntStream.range(0, width)
                .filter(column -> column != side && body.stream().anyMatch(row -> mark.read(row.cell(column)) != null))
                .boxed()
                .toList();
        if (columns.stream().anyMatch(column -> header.cell(column).blank())) {
            throw new BadInput(
                    "has values in a column with no heading; is a comma both the decimal mark and the separator?");
        }
        List<Integer> durations = columns.stream()
                .filter(column -> is(DURATION_HEADING, header.cell(column)) || is(ULTIMATE, header.cell(column)))
                .toList();
        boolean byDuration = is(DURATION, header.cell(side));
        if (!byDuration && hints.column() == null && durations.size() > 1) {
            return select(durations, columns);
        }
        Grid grid = new Grid("", byDuration ? Grid.Axis.DURATION : Grid.Axis.AGE);
        fill(grid, onlyColumn(columns), 1, this::label);
        if (columns.size() == 1 && grid.rows().size() < body.size()) {
            Row gap = body.stream()
                    .filter(row -> row.cell(columns.get(0)).blank())
                    .findFirst()
                    .orElseThrow();
            throw new BadInput("row %d: has no value, and none is interpolated".formatted(gap.number()));
        }
        return byDuration ? new Rates.ByDuration(grid.run()) : new Rates.ByAge(grid.run());
    }

    private int onlyColumn(List<Integer> columns) {
        String wanted = hints.column() == null ? "(1000)?qx?" : Pattern.quote(Cell.key(hints.column()));
        List<Integer> named = columns.stream()
                .filter(column -> is(Pattern.compile(wanted), header.cell(column)))
                .toList();
        if (named.size() == 1 || (columns.size() == 1 && hints.column() == null)) {
            int column = (named.size() == 1 ? named : columns).get(0);
            if (is(Pattern.compile("[lpde]x|surviv.*|persistency.*"), header.cell(column))) {
                throw new BadInput("the column %s does not hold rates of leaving".formatted(header.cell(column)));
            }
            return column;
        }
        throw new BadInput(
                columns.isEmpty()
                        ? "has no values"
                        : "has the columns %s; %s"
                                .formatted(columns.stream().map(header::cell).toList(), Hints.ask("column", "NAME")));
    }

    /** The last column is the ultimate one. Beside an age at issue, it is for the age at which selection ends. */
    private Rates select(List<Integer> durations, List<Integer> columns) {
        Hints.SelectBy by = selectBy();
        int years = durations.size() - 1;
        checkConsecutive(durations);
        List<Integer> others =
                columns.stream().filter(column -> !durations.contains(column)).toList();
        if (others.size() > 1 || others.stream().anyMatch(column -> !is(ATTAINED_AGE, header.cell(column)))) {
            throw new BadInput("has columns that are not durations: "
                    + others.stream().map(header::cell).toList());
        }
        Grid select = new Grid("", Grid.Axis.AGE_AND_DURATION);
        IntStream.range(0, years).forEach(year -> fill(select, durations.get(year), year + 1, this::label));
        Grid ultimate = new Grid("", Grid.Axis.AGE);
        fill(
                ultimate,
                durations.get(years),
                1,
                row -> others.isEmpty()
                        ? label(row) + (by == Hints.SelectBy.ISSUE_AGE ? years : 0)
                        : label(row, others.get(0)));
        return Rates.select(select, ultimate.run(), by);
    }

    private void checkConsecutive(List<Integer> durations) {
        int first = Cell.key(header.cell(durations.get(0)).text()).matches("\\D*0") ? 0 : 1;
        for (int year = 0; year < durations.size(); year++) {
            Cell heading = header.cell(durations.get(year));
            Matcher duration = DURATION_HEADING.matcher(Cell.key(heading.text()));
            if (duration.matches()
                    ? Integer.parseInt(duration.group(1)) != first + year
                    : year < durations.size() - 1) {
                throw new BadInput("expected durations in order from 0 or 1, but found " + heading);
            }
        }
    }

    private Hints.SelectBy selectBy() {
        Cell corner = header.cell(side);
        if (hints.selectBy() != null) {
            return hints.selectBy();
        } else if (is(ISSUE_AGE, corner) || corner.text().equals("[x]")) {
            return Hints.SelectBy.ISSUE_AGE;
        } else if (is(ATTAINED_AGE, corner)) {
            return Hints.SelectBy.ATTAINED_AGE;
        }
        throw new BadInput("goes by age and duration, but %s does not say which age; %s"
                .formatted(corner, Hints.ask("selectBy", "issueAge or attainedAge")));
    }

    private void fill(Grid grid, int column, int as, ToIntFunction<Row> label) {
        Hints.Unit unit = unitOf(column);
        for (Row row : body) {
            BigDecimal value = number(row, column, mark);
            if (value != null) {
                grid.put(
                        label.applyAsInt(row),
                        as,
                        DecimalMark.hasUnit(row.cell(column)) ? value : value.movePointLeft(unit.digits));
            }
        }
    }

    private Hints.Unit unitOf(int column) {
        String heading = header.cell(column).text() + "\n" + header.cell(side).text();
        return hints.unit() != null
                ? hints.unit()
                : Units.in(heading).or(() -> Units.in(remarks)).orElse(Hints.Unit.RATE);
    }

    private int label(Row row) {
        return label(row, side);
    }

    private int label(Row row, int column) {
        try {
            return Grid.label(row.cell(column).text());
        } catch (BadInput bad) {
            throw new BadInput("row %d: %s".formatted(row.number(), bad.reason()));
        }
    }
}

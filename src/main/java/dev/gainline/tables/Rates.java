package dev.gainline.tables;

import dev.gainline.files.BadInput;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table, understood. */
public sealed interface Rates {
    record ByDuration(Run values) implements Rates {}

    record ByAge(Run rates) implements Rates {}

    record ByCalendarYear(Run rates) implements Rates {}

    /**
     * A table for each label, as {@code by} has them.
     *
     * @param key what the labels are of, such as {@code age} or {@code tags.plan}; empty if the user has not said
     */
    record ByKey(String key, Map<String, Rates> values) implements Rates {}

    /**
     * Yearly rates at which death rates fall.
     *
     * @param firstYear the calendar year of each row's first rate; null if each has one rate for every year
     * @param rates a row for each attained age from {@code fromAge}
     */
    record Improvement(int fromAge, @Nullable Integer firstYear, List<List<BigDecimal>> rates) implements Rates {
        static Improvement byAge(Run rates) {
            return new Improvement(
                    rates.from(), null, rates.values().stream().map(List::of).toList());
        }

        static Improvement byAgeAndYear(int fromAge, List<Run> rows) {
            Run first = rows.get(0);
            for (int row = 0; row < rows.size(); row++) {
                if (rows.get(row).from() != first.from() || rows.get(row).last() != first.last()) {
                    throw new BadInput(
                            "has rates for %d to %d at age %d, but for %d to %d at age %d; give every age the same years"
                                    .formatted(
                                            first.from(),
                                            first.last(),
                                            fromAge,
                                            rows.get(row).from(),
                                            rows.get(row).last(),
                                            fromAge + row));
                }
            }
            return new Improvement(
                    fromAge, first.from(), rows.stream().map(Run::values).toList());
        }
    }

    /**
     * A select and ultimate table.
     *
     * @param select for each age at issue from {@code fromAge}, the rates of its first policy years
     * @param partial by age and policy year, the file's rows that have no first year's rate, and so cannot value a policy
     * @param read what the age of the file's rows was taken to be
     */
    record Select(
            int fromAge,
            List<List<BigDecimal>> select,
            Run ultimate,
            NavigableMap<Integer, NavigableMap<Integer, BigDecimal>> partial,
            Hints.SelectBy read)
            implements Rates {}

    /** Durations in {@code grid} count from 1. */
    static Rates select(Grid grid, Run ultimate, Hints.SelectBy by) {
        NavigableMap<Integer, List<BigDecimal>> select = new TreeMap<>();
        int years = grid.rows().values().stream()
                .mapToInt(NavigableMap::lastKey)
                .max()
                .orElse(0);
        for (int age : grid.rows().keySet()) {
            List<BigDecimal> rates = IntStream.range(0, years)
                    .mapToObj(year -> grid.get(by == Hints.SelectBy.ATTAINED_AGE ? age + year : age, year + 1))
                    .takeWhile(Objects::nonNull)
                    .toList();
            int next = age + rates.size();
            if (rates.isEmpty()) {
                // Ages that are not sold: the 2001 CSO's preferred tables start at 16.
                continue;
            } else if (next < ultimate.from()
                    || (rates.size() < years
                            && next
                                    <= (by == Hints.SelectBy.ATTAINED_AGE
                                            ? grid.rows().lastKey()
                                            : ultimate.last()))) {
                throw new BadInput("has no rate for issue age %d in policy year %d".formatted(age, rates.size() + 1));
            } else if (!select.isEmpty() && select.lastKey() != age - 1) {
                throw new BadInput(
                        "has no rates for issue age %d, and none is interpolated".formatted(select.lastKey() + 1));
            }
            select.put(age, rates);
        }
        if (select.isEmpty()) {
            throw new BadInput("has no rates for the first policy year");
        }
        NavigableMap<Integer, NavigableMap<Integer, BigDecimal>> partial = new TreeMap<>(grid.rows());
        partial.keySet().removeAll(select.keySet());
        return new Select(select.firstKey(), List.copyOf(select.values()), ultimate, partial, by);
    }
}

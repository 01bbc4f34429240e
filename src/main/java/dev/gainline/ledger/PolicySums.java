package dev.gainline.ledger;

import dev.gainline.actuarial.Decrement;
import dev.gainline.money.ExactSums;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What a block's policies add up to in one period. The order of the columns is a stored format. */
@SuppressWarnings("EnumOrdinal") // The enums name the columns of a row.
public final class PolicySums {

    enum Sum {
        OPENING,
        ISSUED,
        MATURED,
        /** Of the policies in force or issued, less those that mature. */
        SUM_ASSURED,
        /** V0 */
        OPENING_RESERVE,
        /** V1 */
        CLOSING_RESERVE,
        NEW_RESERVE,
        ACQUISITION,
        BASIS_CHANGE,
        PREMIUMS,
        EXPENSES,
        BENEFITS,
        DEATH_EXPENSES,
        LAPSE_EXPENSES,
        STRAY_BENEFITS,
        STRAY_EXPENSES
    }

    enum Tuple {
        EXPECTED_DEATHS,
        EXPECTED_LAPSES,
        ACTUAL_DEATHS,
        ACTUAL_LAPSES
    }

    private static final int FIRST_TUPLE = Sum.values().length;
    private static final int COLUMNS = FIRST_TUPLE + Tuple.values().length * Exits.COLUMNS;

    private final ExactSums row;
    private final NavigableMap<Integer, ExactSums> lapsesByDueDay;

    private final Map<Integer, Integer> deathsByDay;
    private final Map<Integer, Integer> lapsesByDay;

    PolicySums() {
        this(new ExactSums(COLUMNS), Map.of(), Map.of(), Map.of());
    }

    public PolicySums(
            ExactSums row,
            Map<Integer, ExactSums> lapsesByDueDay,
            Map<Integer, Integer> deathsByDay,
            Map<Integer, Integer> lapsesByDay) {
        this.row = row;
        this.deathsByDay = new TreeMap<>(deathsByDay);
        this.lapsesByDay = new TreeMap<>(lapsesByDay);
        this.lapsesByDueDay = new TreeMap<>(lapsesByDueDay);
    }

    public ExactSums row() {
        return row;
    }

    /** The expected lapses that fall on due dates, by the day of the period from 0. */
    public Map<Integer, ExactSums> lapsesByDueDay() {
        return Collections.unmodifiableMap(lapsesByDueDay);
    }

    /** The exits that stand, by the day of the period from 0. */
    public Map<Integer, Integer> exitsByDay(Decrement cause) {
        return Collections.unmodifiableMap(cause == Decrement.DEATH ? deathsByDay : lapsesByDay);
    }

    void addExit(Decrement cause, int day, Sign sign) {
        (cause == Decrement.DEATH ? deathsByDay : lapsesByDay).merge(day, sign.unit(), Integer::sum);
    }

    void add(Sum sum, Sign sign, double term) {
        row.add(sum.ordinal(), sign.unit() * term);
    }

    void add(Sum sum, Sign sign, BigDecimal cash) {
        row.add(sum.ordinal(), sign.of(cash));
    }

    void add(Tuple tuple, Sign sign, Exits.Term term) {
        term.addTo(row, column(tuple), sign);
    }

    /** Benefits that were paid are cash, and never pass through a double. */
    void addPaid(Tuple tuple, Sign sign, BigDecimal benefit) {
        row.add(column(tuple) + Exits.BENEFITS, sign.of(benefit));
    }

    void addDueLapse(int day, Sign sign, Exits.Term term) {
        term.addTo(lapsesByDueDay.computeIfAbsent(day, unused -> new ExactSums(Exits.COLUMNS)), 0, sign);
    }

    BigDecimal get(Sum sum) {
        return row.get(sum.ordinal());
    }

    Exits get(Tuple tuple) {
        return Exits.of(index -> row.get(column(tuple) + index));
    }

    /** What is expected to earn interest: the reserve, and the net cash at the period's start. */
    BigDecimal expectedBase() {
        return get(Sum.OPENING_RESERVE)
                .add(get(Sum.PREMIUMS))
                .subtract(get(Sum.EXPENSES))
                .subtract(get(Sum.BENEFITS))
                .subtract(expectedExits().forgone());
    }

    BigDecimal expectedProfit(BigDecimal rate) {
        return expectedBase()
                .multiply(BigDecimal.ONE.add(rate))
                .subtract(get(Sum.CLOSING_RESERVE))
                .subtract(expectedExits().strain());
    }

    BigDecimal newBusiness() {
        return get(Sum.ACQUISITION).add(get(Sum.NEW_RESERVE)).negate();
    }

    private Exits expectedExits() {
        return get(Tuple.EXPECTED_DEATHS).plus(get(Tuple.EXPECTED_LAPSES));
    }

    Exits lapsesDueAfter(int day) {
        return lapsesByDueDay.tailMap(day, false).values().stream()
                .map(sums -> Exits.of(sums::get))
                .reduce(Exits.NONE, Exits::plus);
    }

    private static int column(Tuple tuple) {
        return FIRST_TUPLE + tuple.ordinal() * Exits.COLUMNS;
    }
}

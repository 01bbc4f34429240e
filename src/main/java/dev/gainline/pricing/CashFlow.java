package dev.gainline.pricing;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One period of a revenue account. Outgo is positive.
 *
 * @param policies in force at its start
 * @param benefits annuities, dividends and other income that is paid
 * @param shareholders their share of the bonuses declared
 */
public record CashFlow(
        double policies,
        double deaths,
        double lapses,
        double openingReserve,
        double premiums,
        double interest,
        double commission,
        double expenses,
        double claims,
        double surrenders,
        double benefits,
        double maturities,
        double tax,
        double shareholders,
        double closingReserve) {

    public static final CashFlow NONE = new CashFlowSum().total();

    /** What is left of a sum of doubles that should be 0, as a share of its terms. */
    private static final double NOISE = 1e-12;

    /** Some periods in a row, as one. */
    public static CashFlow over(List<CashFlow> periods) {
        CashFlowSum sum = new CashFlowSum();
        periods.forEach(period -> sum.add(period, 1));
        sum.policies = periods.get(0).policies;
        sum.openingReserve = periods.get(0).openingReserve;
        sum.closingReserve = periods.get(periods.size() - 1).closingReserve;
        return sum.total();
    }

    /** Every so many periods as one. The last may be short. */
    public static List<CashFlow> grouped(List<CashFlow> periods, int size) {
        return IntStream.iterate(0, first -> first < periods.size(), first -> first + size)
                .mapToObj(first -> over(periods.subList(first, Math.min(periods.size(), first + size))))
                .toList();
    }

    /** Noise is taken for 0, or it would have rates of return of its own. */
    public double profit() {
        double income = openingReserve + premiums + interest;
        double profit =
                income - costs() - claims - surrenders - benefits - maturities - tax - shareholders - closingReserve;
        return Math.abs(profit) < NOISE * (Math.abs(openingReserve) + premiums + Math.abs(closingReserve)) ? 0 : profit;
    }

    public double costs() {
        return commission + expenses;
    }

    /** In force at its end, maturity aside. */
    public double survivors() {
        return policies - deaths - lapses;
    }

    public CashFlow times(double weight) {
        return new CashFlowSum().add(this, weight).total();
    }

    public CashFlow plus(CashFlow other) {
        return new CashFlowSum().add(this, 1).add(other, 1).total();
    }
}

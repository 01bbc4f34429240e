package dev.gainline.ledger;

import dev.gainline.event.Attribution;
import dev.gainline.event.Source;
import dev.gainline.ledger.PolicySums.Sum;
import java.math.BigDecimal;

/**
 * The profit with some sources actual and the others expected, and each source's share of the difference.
 *
 * <p>The expected profit is a small difference of large sums, so it is decimal. Gains are worked from differences
 * that are already exact, where doubles lose nothing that could be published.
 */
@SuppressWarnings("EnumOrdinal") // A set of sources is a bit mask.
final class GainBySource {
    private static final Source[] SOURCES = Source.values();

    private final BigDecimal expectedProfit;
    private final double expectedBase;
    private final double expectedRate;
    private final double extraRate;
    private final double extraPremiums;
    private final double extraExpenses;
    private final double extraBenefits;
    private final Deviation deaths;
    private final Deviation lapses;

    /**
     * Actual exits less expected ones.
     *
     * @param expectedOverrun the overrun in settling, had the exits been those expected
     */
    private record Deviation(double forgone, double strain, double overrun, double expectedOverrun) {

        static Deviation of(Outturn.Leavers leavers, boolean yearly) {
            Exits actual = leavers.actual();
            Exits extra = actual.minus(leavers.expected());
            double overrun = leavers.overrun().doubleValue();
            // Monthly counts are too small to scale by: one costly claim would be blown up.
            double scale = yearly && actual.count().signum() > 0
                    ? leavers.expected().count().doubleValue() / actual.count().doubleValue()
                    : 1;
            return new Deviation(extra.forgone().doubleValue(), extra.strain().doubleValue(), overrun, overrun * scale);
        }

        double cost(boolean exitsActual, boolean expensesActual, double growth) {
            double settling = !expensesActual ? 0 : exitsActual ? overrun : expectedOverrun;
            return settling + (exitsActual ? forgone * growth + strain : 0);
        }
    }

    GainBySource(Outturn outturn, BigDecimal earnedRate) {
        PolicySums sums = outturn.sums;
        Exits expected = outturn.deaths.expected().plus(outturn.lapses.expected());
        BigDecimal rate = outturn.expectedRate();
        BigDecimal base = sums.get(Sum.OPENING_RESERVE)
                .add(sums.get(Sum.PREMIUMS))
                .subtract(sums.get(Sum.EXPENSES))
                .subtract(sums.get(Sum.BENEFITS))
                .subtract(expected.forgone());
        this.expectedProfit = base.add(base.multiply(rate))
                .subtract(sums.get(Sum.CLOSING_RESERVE))
                .subtract(expected.strain());
        this.expectedBase = base.doubleValue();
        this.expectedRate = rate.doubleValue();
        this.extraRate = earnedRate.subtract(rate).doubleValue();
        this.extraPremiums = outturn.premiums.excess().doubleValue();
        this.extraExpenses = outturn.expenses.excess().doubleValue();
        this.extraBenefits = outturn.benefits.excess().doubleValue();
        this.deaths = Deviation.of(outturn.deaths, outturn.definition.periods().yearly());
        this.lapses = Deviation.of(outturn.lapses, outturn.definition.periods().yearly());
    }

    BigDecimal expectedProfit() {
        return expectedProfit;
    }

    double gain(Source source, Attribution attribution) {
        if (attribution instanceof Attribution.InOrder order) {
            int before = 0;
            for (Source earlier : order.sources().subList(0, order.sources().indexOf(source))) {
                before |= bit(earlier);
            }
            return joining(before, source);
        }
        double gain = 0;
        for (int before = 0; before < 1 << SOURCES.length; before++) {
            if (!has(before, source)) {
                gain += shareOfOrders(Integer.bitCount(before)) * joining(before, source);
            }
        }
        return gain;
    }

    private double joining(int before, Source source) {
        return profitAboveExpected(before | bit(source)) - profitAboveExpected(before);
    }

    private double profitAboveExpected(int actual) {
        double moreInterest = has(actual, Source.INTEREST) ? extraRate : 0;
        double growth = 1 + expectedRate + moreInterest;
        boolean expenses = has(actual, Source.EXPENSE);
        double moreCash = (has(actual, Source.PREMIUM) ? extraPremiums : 0)
                - (expenses ? extraExpenses : 0)
                - (has(actual, Source.BENEFIT) ? extraBenefits : 0);
        return expectedBase * moreInterest
                + moreCash * growth
                - deaths.cost(has(actual, Source.MORTALITY), expenses, growth)
                - lapses.cost(has(actual, Source.LAPSE), expenses, growth);
    }

    /** The share of all orders in which a source comes just after one given set of this size. */
    private static double shareOfOrders(int before) {
        double share = 1.0 / SOURCES.length;
        for (int n = 1; n <= before; n++) {
            share *= (double) n / (SOURCES.length - n);
        }
        return share;
    }

    private static boolean has(int sources, Source source) {
        return (sources & bit(source)) != 0;
    }

    private static int bit(Source source) {
        return 1 << source.ordinal();
    }
}

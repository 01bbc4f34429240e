package dev.gainline.ledger;

import dev.gainline.actuarial.Periods;
import dev.gainline.event.Event.Flow;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a period's investments earned.
 *
 * @param rate the earned rate
 * @param beyondRate income that no rate on the base can stand for, which goes to the interest gain
 * @param through the date of the latest investment event
 */
record Earnings(
        BigDecimal income,
        BigDecimal rate,
        BigDecimal beyondRate,
        @Nullable LocalDate through) {

    /** @param base the fund once the flows at the period's start are in */
    static Earnings on(BigDecimal base, Outturn outturn) {
        Periods periods = outturn.definition.periods();
        OptionalInt lastDay = outturn.cash.lastInvestmentDay();
        BigDecimal expected = outturn.expectedRate();
        BigDecimal rate = lastDay.isEmpty() ? expected : outturn.cash.compoundRate();
        if (lastDay.isPresent() && outturn.open()) {
            rate = rate.add(expected.multiply(Outturn.shareAfter(lastDay.getAsInt(), periods.days(outturn.period))));
        }
        LocalDate through =
                lastDay.isEmpty() ? null : periods.firstDay(outturn.period).plusDays(lastDay.getAsInt());
        BigDecimal amounts = outturn.cash.total(Flow.INVESTMENT);
        BigDecimal income = outturn.definition.cents().round(rate.multiply(base).add(amounts));
        if (amounts.signum() == 0) {
            return new Earnings(income, rate, BigDecimal.ZERO, through);
        } else if (base.signum() <= 0 || income.abs().compareTo(base) > 0 || isDepleted(base, outturn)) {
            return new Earnings(income, expected, income.subtract(expected.multiply(base)), through);
        }
        return new Earnings(income, income.divide(base, MathContext.DECIMAL128), BigDecimal.ZERO, through);
    }

    /** The rate that a fund far below its reserve earned would, if applied to the reserve, claim income that never came. */
    private static boolean isDepleted(BigDecimal base, Outturn outturn) {
        BigDecimal ifFullyFunded = outturn.startingReserve()
                .add(outturn.premiums.counted())
                .subtract(outturn.expenses.counted())
                .subtract(outturn.benefits.counted());
        // Format 1 had no such rule.
        return outturn.format > 1 && base.add(base).compareTo(ifFullyFunded) < 0;
    }
}

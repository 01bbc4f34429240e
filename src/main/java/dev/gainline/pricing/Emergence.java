package dev.gainline.pricing;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * R. E. Lee's statistics of how soon profit emerges. PV(t) is the value of what has emerged in the first t months.
 *
 * @param initialLoss −PV(1), or 0 if that is no loss
 * @param firstTwoYears PV(24)
 * @param breakEvenMonth 0 if there is no loss to make good, and null if it never is
 * @param profitToLoss PV(24) over the initial loss
 * @param profitRatio PV(24) over the NPV
 * @param expenseReliefDelay the first year by whose end investment income has exceeded expenses and commission
 */
public record Emergence(
        double initialLoss,
        double firstTwoYears,
        @Nullable Integer breakEvenMonth,
        @Nullable Double profitToLoss,
        @Nullable Double profitRatio,
        @Nullable Integer expenseReliefDelay) {

    static Emergence of(CashFlows flows, Hurdle hurdle) {
        List<Double> partial = hurdle.partialValues(flows.of(CashFlow::profit), flows.perYear());
        int months = 12 / flows.perYear();
        IntToDoubleFunction byMonth = month -> partial.get(Math.min(month / months, partial.size() - 1));
        double loss = Math.max(0, -byMonth.applyAsDouble(1));
        double early = byMonth.applyAsDouble(24);
        double npv = partial.get(partial.size() - 1);
        Integer breakEven = IntStream.range(1, partial.size())
                .filter(k -> partial.get(k) > 0)
                .mapToObj(k -> k == 1 && loss == 0 ? 0 : k * months)
                .findFirst()
                .orElse(null);
        return new Emergence(
                loss,
                early,
                breakEven,
                loss == 0 ? null : early / loss,
                npv == 0 ? null : early / npv,
                reliefDelay(flows.years()));
    }

    private static @Nullable Integer reliefDelay(List<CashFlow> years) {
        double excess = 0;
        for (int year = 0; year < years.size(); year++) {
            excess += years.get(year).interest() - years.get(year).costs();
            if (excess > 0) {
                return year + 1;
            }
        }
        return null;
    }
}

package dev.gainline.pricing;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a profit signature is worth.
 *
 * @param irr null unless there is just one; {@code irrs} has them all
 * @param margin the NPV over the present value of the premiums, if there are any
 * @param payback the first period by whose end the partial NPV is positive, if one is
 */
public record Measures(
        double npv,
        @Nullable Double irr,
        List<Double> irrs,
        @Nullable Double margin,
        @Nullable Integer payback) {

    static Measures of(CashFlows flows, Hurdle hurdle) {
        List<Double> signature = flows.of(CashFlow::profit);
        List<Double> partial = hurdle.partialValues(signature, flows.perYear());
        double npv = partial.get(partial.size() - 1);
        double premiums = valueOfPremiums(flows, hurdle);
        List<Double> returns = hurdle.returns(signature, flows.perYear());
        return new Measures(
                npv,
                returns.size() == 1 ? returns.get(0) : null,
                returns,
                premiums == 0 ? null : npv / premiums,
                IntStream.range(0, partial.size())
                        .filter(k -> partial.get(k) > 0)
                        .boxed()
                        .findFirst()
                        .orElse(null));
    }

    static double npv(CashFlows flows, Hurdle hurdle) {
        return hurdle.value(flows.of(CashFlow::profit), flows.perYear());
    }

    /** Each is paid as its period starts. */
    static double valueOfPremiums(CashFlows flows, Hurdle hurdle) {
        List<Double> premiums = flows.of(CashFlow::premiums);
        return new Hurdle(hurdle.rate(), Hurdle.Timing.END)
                .value(premiums.subList(1, premiums.size()), flows.perYear());
    }
}

package dev.gainline.pricing;

import dev.gainline.actuarial.ReserveBasis;
import dev.gainline.event.Definition;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a file for {@code price} asks. It has a test, or given profits, or just the points of a formula.
 *
 */
public record PriceRequest(
        String name,
        @Nullable String currency,
        @Nullable Hurdle hurdle,
        @Nullable Tested tested,
        @Nullable GivenProfits given,
        @Nullable BookProfitRules bookProfit,
        @Nullable FiveFactorRequest fiveFactor) {

    /** {@code definition} is the block that the product would be monitored as. */
    public record Tested(
            Definition definition,
            ProfitTest test,
            @Nullable Target target,
            @Nullable Criterion criterion,
            @Nullable Double averageSize,
            Map<String, ReserveBasis> otherReserves,
            Map<String, ProfitTest> sensitivities) {}
}

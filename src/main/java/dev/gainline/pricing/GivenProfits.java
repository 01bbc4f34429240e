package dev.gainline.pricing;

import dev.gainline.actuarial.Schedule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Profits by policy year that were worked out elsewhere.
 *
 * @param shareholders the transfers to them, if there are any
 * @param interest what retained profits earn
 */
public record GivenProfits(
        List<Double> profits,
        List<Double> shareholders,
        @Nullable Schedule interest) {

    /** With nothing at issue. Each is shown as interest, since no other item is known. */
    CashFlows flows() {
        List<CashFlow> periods = new ArrayList<>(List.of(CashFlow.NONE));
        for (int year = 0; year < profits.size(); year++) {
            CashFlowSum flow = new CashFlowSum();
            flow.shareholders = shareholders.isEmpty() ? 0 : shareholders.get(year);
            flow.interest = profits.get(year) + flow.shareholders;
            periods.add(flow.total());
        }
        return CashFlows.of(1, periods, List.of(), List.of());
    }
}

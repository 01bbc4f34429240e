package dev.gainline.simulation;

import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to simulate. The same scenario always gives the same events.
 *
 * @param policies in all, of which most are in force at the start and the rest are sold as time goes on
 * @param blocks which take the plans in turn
 * @param prefix of every block's name
 */
public record Scenario(
        long seed,
        int policies,
        List<Plan> plans,
        int blocks,
        YearMonth start,
        int months,
        String prefix,
        Shocks shocks) {
    /** The month in which each shock strikes, or null for none. A surge and an overrun then last. */
    public record Shocks(
            @Nullable YearMonth lapseSurge,
            @Nullable YearMonth expenseOverrun,
            @Nullable YearMonth marketFall) {
        public static final Shocks NONE = new Shocks(null, null, null);

        double lapseFactor(YearMonth month) {
            return lapseSurge == null || month.isBefore(lapseSurge) ? 1 : 2.5;
        }

        double expenseFactor(YearMonth month) {
            return expenseOverrun == null || month.isBefore(expenseOverrun) ? 1 : 1.3;
        }

        double fall(YearMonth month) {
            return month.equals(marketFall) ? 0.12 : 0;
        }
    }
}

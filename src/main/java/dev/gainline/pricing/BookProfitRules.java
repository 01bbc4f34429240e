package dev.gainline.pricing;

import dev.gainline.actuarial.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * How D. S. Lee's measures are to be worked out. The schedules go by policy year.
 *
 * @param retained the share of each year's earnings, from the second, that is kept as contingency funds
 * @param surplusInterest what those funds earn, if not the expected interest
 * @param benchmarkSurplus a share of the reserves that is held beside them
 */
public record BookProfitRules(
        ValuedAt valuedAt,
        Claims claims,
        @Nullable Schedule retained,
        @Nullable Schedule surplusInterest,
        @Nullable Schedule benchmarkSurplus,
        @Nullable MarginalRates tax) {

    public enum ValuedAt {
        END,
        START
    }

    public enum Claims {
        YEAR_END,
        MID_YEAR
    }

    /**
     * Of tax, on the underwriting gain, mean tax reserves, mean assets and investment income.
     *
     * @param reserveAdjustment the share of the sum at risk that tax reserves add to those held
     */
    public record MarginalRates(
            Schedule gain, Schedule reserves, Schedule assets, Schedule income, double reserveAdjustment) {
        static final MarginalRates NONE =
                new MarginalRates(Schedule.ZERO, Schedule.ZERO, Schedule.ZERO, Schedule.ZERO, 0);
    }
}

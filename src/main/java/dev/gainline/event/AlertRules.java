package dev.gainline.event;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A block's rules for alerts. One that is null is off.
 *
 * @param budgets for some categories of expense, their share of all that are expected
 * @param assetShareFloor for each policy
 */
public record AlertRules(
        @Nullable Count lapses,
        @Nullable Count deaths,
        @Nullable Window expenses,
        @Nullable Window categories,
        Map<String, Double> budgets,
        @Nullable Window arrears,
        @Nullable Window returns,
        @Nullable BigDecimal surplusFloor,
        @Nullable BigDecimal assetShareFloor,
        @Nullable Duration quietAfter) {

    public enum Direction {
        HIGH,
        LOW
    }

    /**
     * What it takes to raise an alert.
     *
     * @param falseAlarmYears the block-years in which one false alarm can be borne
     * @param materiality the least effect on profit
     */
    public record Bar(double falseAlarmYears, double materiality) {}

    /** An exit is taken to be {@code reportedWithin} so many days. */
    public record Count(Bar bar, Set<Direction> directions, int reportedWithin) {}

    /** A period's cash is taken to be {@code reportedWithin} so many days of its end, or by its close. */
    public record Window(Bar bar, int periods, double tolerance, int reportedWithin) {}
}

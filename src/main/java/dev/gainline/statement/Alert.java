package dev.gainline.statement;

import dev.gainline.event.AlertRules.Direction;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A deviation that chance does not explain, from when it began until it is over.
 *
 * @param category of expense, for that rule
 * @param cause why it was cleared
 * @param since when the deviation began
 * @param raised the block's date by which the evidence was enough
 * @param through the last day that its figures cover
 * @param interval the range in which the true ratio lies, 19 times in 20
 * @param stake its effect on profit so far; a loss is negative
 */
public record Alert(
        String id,
        String block,
        Rule rule,
        Direction direction,
        @Nullable String category,
        Status status,
        @Nullable Cause cause,
        Severity severity,
        LocalDate since,
        LocalDate raised,
        LocalDate through,
        BigDecimal actual,
        BigDecimal expected,
        @Nullable BigDecimal ratio,
        @Nullable Interval interval,
        String currency,
        @Nullable BigDecimal stake,
        String message) {

    public enum Rule {
        LAPSES,
        DEATHS,
        EXPENSES,
        CATEGORY,
        ARREARS,
        RETURN,
        SURPLUS,
        ASSET_SHARE,
        QUIET
    }

    public enum Status {
        RAISED,
        CLEARED
    }

    public enum Cause {
        /** Experience is as expected again. */
        ENDED,
        /** Late events, voids or a new definition have taken the evidence away. */
        WITHDRAWN
    }

    public enum Severity {
        WARNING,
        CRITICAL
    }

    public record Interval(BigDecimal low, BigDecimal high) {}

    public Alert cleared(Cause why) {
        return new Alert(
                id,
                block,
                rule,
                direction,
                category,
                Status.CLEARED,
                why,
                severity,
                since,
                raised,
                through,
                actual,
                expected,
                ratio,
                interval,
                currency,
                stake,
                message);
    }

    /** One line, for a person who has no other context. */
    public String describe() {
        String state = cause == null ? severity.name() : cause == Cause.ENDED ? "Cleared" : "Withdrawn";
        return "%s, %s: %s".formatted(state, block, message);
    }
}

package dev.gainline.statement;

import dev.gainline.event.Event;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An accepted event that does not have its usual effect for now. Users know these as exceptions.
 *
 * @param amount the benefit that an exit states, which is booked even so
 */
public record Anomaly(
        String block,
        Kind kind,
        String id,
        String type,
        @Nullable LocalDate date,
        @Nullable String policy,
        @Nullable BigDecimal amount,
        String reason) {

    public enum Kind {
        UNKNOWN_POLICY,
        OUTSIDE_COVER,
        SECOND_EXIT,
        SECOND_ISSUE,
        UNKNOWN_TARGET,
        NOT_VOIDABLE,
        WAITING
    }

    /** Unique among all blocks. An event that waits is apart from one with the same id that was accepted. */
    public String key() {
        return block + (kind == Kind.WAITING ? "/waiting/" : "/event/") + id;
    }

    public String describe() {
        return "%s: %s %s%s%s: %s"
                .formatted(
                        block,
                        type,
                        id,
                        policy == null ? "" : " of policy " + policy,
                        date == null ? "" : " on " + date,
                        reason);
    }

    public static Anomaly of(Event event, Kind kind, String reason) {
        LocalDate date = event instanceof Event.Dated dated ? dated.date() : null;
        String policy = null;
        BigDecimal amount = null;
        if (event instanceof Event.Issue issue) {
            policy = issue.policy();
        } else if (event instanceof Event.Exit exit) {
            policy = exit.policy();
            amount = exit.amount();
        } else if (event instanceof Event.Cash cash) {
            policy = cash.policy();
            amount = cash.amount();
        }
        return new Anomaly(event.block(), kind, event.id(), event.type(), date, policy, amount, reason);
    }
}

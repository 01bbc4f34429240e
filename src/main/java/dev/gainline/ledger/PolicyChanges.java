package dev.gainline.ledger;

import dev.gainline.actuarial.Policy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What has happened to a policy since its issue, with the arithmetic of each change. Every list is oldest first.
 *
 * @param termsByDate those at issue, and those of each alteration that stands; empty while it has not been issued
 * @param alterations those on or after the block's start, and a termination
 * @param ending null while no death, lapse or termination stands
 * @param settled null unless settlements are booked on its ending
 * @param reserves one for each period from the block's start, or its issue, to its exit or maturity
 */
public record PolicyChanges(
        List<Terms> termsByDate,
        List<AlterationWorking> alterations,
        @Nullable Ending ending,
        @Nullable Settled settled,
        List<ValuationWorking> valuations,
        List<Reserve> reserves) {

    /** Terms, the first day that they apply, and the reason that the alteration gave for them. */
    public record Terms(
            LocalDate from,
            Policy terms,
            Map<String, String> tags,
            @Nullable String reason) {}

    public record Ending(
            String id,
            String type,
            LocalDate date,
            @Nullable String reason) {}

    /**
     * The payments on an exit.
     *
     * @param unsettled the benefit without them: as the exit states it, or as the contract gives it
     * @param paid their amounts together
     * @param benefit what is booked: what was paid, but no less than {@code unsettled} while every payment is partial
     */
    public record Settled(List<Payment> payments, BigDecimal unsettled, BigDecimal paid, BigDecimal benefit) {}

    public record Payment(String id, LocalDate date, BigDecimal amount, BigDecimal expense, boolean partial) {}

    /**
     * The reserve at the end of the period that begins on {@code from}, after its alterations, had the policy stayed.
     *
     * @param held the model's own, with the difference from valuations
     */
    public record Reserve(LocalDate from, BigDecimal model, BigDecimal held) {}
}

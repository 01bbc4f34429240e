package dev.gainline.actuarial;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The expected experience and the reserving that apply from one date on.
 *
 * @param from null for the first basis, which has always applied
 */
public record Basis(@Nullable LocalDate from, Assumptions expected, ReserveBasis reserve) {

    /** Why this basis has no death rate for a policy, or null if it has. */
    public @Nullable String gapFor(Policy policy) {
        String gap = expected.mortality().gapFor(policy.riskClass(), policy.age());
        return gap != null ? gap : reserve.assumptions().mortality().gapFor(policy.riskClass(), policy.age());
    }
}

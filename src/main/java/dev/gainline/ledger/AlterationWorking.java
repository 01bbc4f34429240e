package dev.gainline.ledger;

import dev.gainline.actuarial.Policy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An alteration or a termination that stands, and its part in the alteration gain.
 *
 * @param type the public name of its event's type
 * @param period the first day of the period that it counts in
 * @param after null for a termination
 * @param tags those that an alteration sets
 * @param release the reserve at the period's end on the terms before it, less that on the terms after it
 * @param paid negative if money was paid in
 * @param forgone the net cash that no longer fell due in the period, with expected interest
 * @param gain the release, less what was paid and forgone
 */
public record AlterationWorking(
        String policy,
        String id,
        String type,
        LocalDate date,
        LocalDate period,
        @Nullable String reason,
        Policy before,
        @Nullable Policy after,
        Map<String, String> tags,
        BigDecimal release,
        BigDecimal paid,
        BigDecimal forgone,
        BigDecimal gain) {}

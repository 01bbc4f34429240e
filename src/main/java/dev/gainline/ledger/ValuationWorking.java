package dev.gainline.ledger;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A policy's valuation that stands, and its part in the valuation line once its period has ended.
 *
 * @param through the last day of the period whose closing reserve it states
 * @param model the model's own reserve on that day
 * @param difference the stated reserve less the model's
 * @param carried the difference that the policy would have had without this valuation
 * @param gain what was carried less the new difference; null before the block's start, where there is no line
 */
public record ValuationWorking(
        String policy,
        String id,
        LocalDate date,
        LocalDate through,
        BigDecimal stated,
        BigDecimal model,
        BigDecimal difference,
        BigDecimal carried,
        @Nullable BigDecimal gain) {}

package dev.gainline.event;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an alteration changes in a policy's terms. A term that is null stays as it was.
 *
 * @param tags these replace the policy's tags of the same names, and its other tags stay
 */
public record TermChanges(
        @Nullable BigDecimal sumAssured,
        @Nullable BigDecimal annualPremium,
        @Nullable Integer frequency,
        @Nullable Integer term,
        @Nullable Integer premiumTerm,
        @Nullable String riskClass,
        Map<String, String> tags) {

    public static final TermChanges NONE = new TermChanges(null, null, null, null, null, null, Map.of());
}

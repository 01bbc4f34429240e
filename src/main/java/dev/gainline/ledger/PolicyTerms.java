package dev.gainline.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.gainline.actuarial.Policy;
import dev.gainline.event.Event;
import dev.gainline.event.TermChanges;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A policy's terms from its issue, or from an alteration, until the next alteration.
 *
 * @param policy with the date and the age of the issue, since new terms are valued as if it had been issued on them
 * @param alteration the one that set them, or null for the terms at issue
 */
public record PolicyTerms(Policy policy, Map<String, String> tags, Event.@Nullable Alteration alteration) {

    /** The first day that they apply. */
    public LocalDate from() {
        return alteration == null ? policy.issued() : alteration.date();
    }

    /** @param premiumTerm the last that was stated, or null if premiums run for the term */
    PolicyTerms alteredBy(Event.Alteration next, @Nullable Integer premiumTerm) {
        TermChanges changes = next.changes();
        int term = requireNonNullElse(changes.term(), policy.term());
        Map<String, String> merged = new HashMap<>(tags);
        merged.putAll(changes.tags());
        return new PolicyTerms(
                new Policy(
                        policy.issued(),
                        policy.age(),
                        requireNonNullElse(changes.sumAssured(), policy.sumAssured()),
                        requireNonNullElse(changes.annualPremium(), policy.annualPremium()),
                        requireNonNullElse(changes.frequency(), policy.frequency()),
                        term,
                        premiumTerm == null ? term : Math.min(term, premiumTerm),
                        changes.riskClass() == null ? policy.riskClass() : changes.riskClass()),
                changes.tags().isEmpty() ? tags : Map.copyOf(merged),
                next);
    }
}

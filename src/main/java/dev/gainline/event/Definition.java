package dev.gainline.event;

import static java.util.Objects.requireNonNull;

import dev.gainline.actuarial.Assumptions;
import dev.gainline.actuarial.Basis;
import dev.gainline.actuarial.Contract;
import dev.gainline.actuarial.Periods;
import dev.gainline.actuarial.Policy;
import dev.gainline.actuarial.Product;
import dev.gainline.money.MinorUnit;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A block of business: one product and one fund, with the bases that it is measured against.
 *
 * @param openingFund null for the opening reserve
 * @param assumed the cash flows that are not fed, and so are taken as expected
 * @param bases in order of date
 * @param json the definition in canonical form, as it is stored and published
 */
public record Definition(
        String block,
        Currency currency,
        Periods periods,
        @Nullable BigDecimal openingFund,
        Attribution attribution,
        Map<String, String> tags,
        Set<Event.Flow> assumed,
        Product product,
        List<Basis> bases,
        AlertRules alerts,
        String json) {

    public MinorUnit cents() {
        return MinorUnit.of(currency);
    }

    public Contract contractFor(Policy policy) {
        return new Contract(policy, product, periods, cents());
    }

    /** Whether every policy has the same projection and reserves under both. */
    public boolean valuesLike(Definition other) {
        return product.equals(other.product) && bases.equals(other.bases);
    }

    /** As if its latest basis had always applied. It is for working things out, and its JSON does not match it. */
    public Definition underLatestBasis() {
        return new Definition(
                block,
                currency,
                periods,
                openingFund,
                attribution,
                tags,
                assumed,
                product,
                List.of(bases.get(bases.size() - 1)),
                alerts,
                json);
    }

    /** The index of the basis that applies in a period. */
    public int basisIn(int period) {
        for (int index = bases.size() - 1; index > 0; index--) {
            if (periods.containing(requireNonNull(bases.get(index).from())) <= period) {
                return index;
            }
        }
        return 0;
    }

    public Assumptions expectedIn(int period) {
        return bases.get(basisIn(period)).expected();
    }

    /** The expected return for one period. */
    public BigDecimal expectedRate(int period) {
        return BigDecimal.valueOf(periods.interest(expectedIn(period).interest().at(0)));
    }

    /** Why some basis of a policy's lifetime has no death rate for it, or null if all have. */
    public @Nullable String gapFor(Policy policy) {
        int last = basisIn(periods.containing(policy.maturity()));
        for (int index = basisIn(periods.containing(policy.issued())); index <= last; index++) {
            String gap = bases.get(index).gapFor(policy);
            if (gap != null) {
                return bases.size() == 1 ? gap : "%s (in bases[%d])".formatted(gap, index);
            }
        }
        return null;
    }
}

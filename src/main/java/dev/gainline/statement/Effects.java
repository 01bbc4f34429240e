package dev.gainline.statement;

import dev.gainline.event.Attribution;
import dev.gainline.event.Source;
import dev.gainline.money.MinorUnit;
import java.math.BigDecimal;
import java.util.List;

/**
 * What each source does to a period's profit by itself, and what pairs of them do together. No three sources act
 * together, so these give the gains under any attribution. They are not rounded to minor units.
 *
 * @param order the attribution that the statement's gains follow; empty for Shapley's
 * @param joint those that are not zero
 */
public record Effects(List<Source> order, Gains alone, List<Joint> joint) {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    public Effects {
        // An earlier release knew fewer sources. Those added since follow in their usual order, as any source left out
        // does.
        order = order.isEmpty() ? order : new Attribution.InOrder(order).sources();
    }

    public record Joint(Source source, Source with, BigDecimal amount) {}

    public Effects under(Attribution attribution) {
        return new Effects(
                attribution instanceof Attribution.InOrder inOrder ? inOrder.sources() : List.of(), alone, joint);
    }

    public Gains gains(MinorUnit cents) {
        return Gains.of(source -> cents.round(alone.from(source).add(shared(source))));
    }

    /** A joint effect goes to the later source of its pair. Each is later in half of all orders, so Shapley halves it. */
    public BigDecimal shared(Source source) {
        BigDecimal shared = BigDecimal.ZERO;
        for (Joint pair : joint) {
            Source other = pair.source == source ? pair.with : pair.with == source ? pair.source : null;
            if (other != null && order.isEmpty()) {
                shared = shared.add(pair.amount.multiply(HALF));
            } else if (other != null && order.indexOf(other) < order.indexOf(source)) {
                shared = shared.add(pair.amount);
            }
        }
        return shared;
    }
}

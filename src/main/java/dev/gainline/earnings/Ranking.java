package dev.gainline.earnings;

import dev.gainline.money.MinorUnit;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;

/** Keeps the costliest of any number of details, and the total of them all. */
public final class Ranking<T> {
    private final Function<T, BigDecimal> cost;
    private final Comparator<T> order;
    private final Queue<T> kept;
    private final int skip;
    private final int limit;
    private BigDecimal total;
    private long count;

    /**
     * One page of details.
     *
     * @param others what those on other pages come to
     */
    public record Ranked<T>(long count, BigDecimal total, BigDecimal others, List<T> items) {}

    /** Costs are ranked by size, whatever their sign; {@code name} settles ties. */
    public Ranking(Function<T, BigDecimal> cost, Function<T, String> name, int skip, int limit, MinorUnit cents) {
        this.cost = cost;
        this.order = Comparator.comparing((T item) -> cost.apply(item).abs())
                .reversed()
                .thenComparing(name);
        this.kept = new PriorityQueue<>(order.reversed());
        this.skip = skip;
        this.limit = limit;
        this.total = cents.zero();
    }

    public void add(T item) {
        count++;
        total = total.add(cost.apply(item));
        kept.add(item);
        if (kept.size() > (long) skip + limit) {
            kept.remove();
        }
    }

    public Ranked<T> page() {
        List<T> items = kept.stream().sorted(order).skip(skip).toList();
        return new Ranked<>(count, total, items.stream().map(cost).reduce(total, BigDecimal::subtract), items);
    }
}

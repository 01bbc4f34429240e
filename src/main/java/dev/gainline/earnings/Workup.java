package dev.gainline.earnings;

import dev.gainline.event.Attribution;
import dev.gainline.event.Source;
import dev.gainline.money.MinorUnit;
import dev.gainline.statement.Gains;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The accounts that a report is read from.
 *
 * @param previous null if the period before has no statements
 */
record Workup(
        List<Account> columns, Account total, @Nullable Account previous) {
    static Workup of(BlockHistory block, Timeline timeline, @Nullable Attribution attribution) {
        double scatter = Chance.expenseScatter(block.periods());
        MinorUnit cents = block.cents();
        BiFunction<Span, Span, Account> over = (span, whole) -> {
            Account account = block.over(span, whole.first());
            account.expenseVariance = Chance.expenseVariance(account.periods, scatter);
            if (attribution != null) {
                reattribute(account, attribution, cents);
            }
            return account;
        };
        Span previous = timeline.previous();
        return new Workup(
                timeline.columns().stream()
                        .map(column -> over.apply(column.months(), timeline.whole()))
                        .toList(),
                over.apply(timeline.whole(), timeline.whole()),
                previous == null ? null : over.apply(previous, previous));
    }

    /** Takes the blocks' workups one at a time, since a large roll-up's would not all fit in a cache. */
    void add(Workup block) {
        for (int column = 0; column < columns.size(); column++) {
            columns.get(column).add(block.columns.get(column));
        }
        total.add(block.total);
        if (previous != null && block.previous != null) {
            previous.add(block.previous);
        }
    }

    static Workup empty(Timeline timeline) {
        return new Workup(
                timeline.columns().stream().map(column -> new Account()).toList(),
                new Account(),
                timeline.previous() == null ? null : new Account());
    }

    /** Each period is rounded by itself, so the gains are those that its statement would have under this attribution. */
    private static void reattribute(Account account, Attribution attribution, MinorUnit cents) {
        List<Gains> gains = account.periods.stream()
                .map(period -> period.effects.under(attribution).gains(cents))
                .toList();
        for (Source source : Source.values()) {
            account.setGain(
                    source, gains.stream().map(gain -> gain.from(source)).reduce(BigDecimal.ZERO, BigDecimal::add));
        }
    }
}

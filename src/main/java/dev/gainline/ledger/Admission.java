package dev.gainline.ledger;

import dev.gainline.event.Definition;
import dev.gainline.event.Event;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why a block, as it stands, cannot take an event that is well formed. */
final class Admission {
    private static final int ISSUES_OF_A_POLICY = 20;
    private static final int EXITS_OF_A_POLICY = 50;
    private static final int VOIDS_OF_AN_EVENT = 20;
    private static final int RATES_IN_A_PERIOD = 10_000;
    private static final double GROWTH_IN_A_PERIOD = 1e6;

    private final BlockState state;
    private final BlockStore store;

    Admission(BlockState state, BlockStore store) {
        this.state = state;
        this.store = store;
    }

    /** Null if there is no objection. */
    @Nullable
    String objection(Event event) {
        Definition definition = state.definition;
        if (definition == null) {
            return null;
        } else if (event instanceof Event.Cash cash) {
            return beforeStart(cash);
        } else if (event instanceof Event.Return earned) {
            String early = beforeStart(earned);
            return early != null ? early : tooMuchGrowth(earned);
        } else if (event instanceof Event.Issue issue) {
            return toIssue(issue, definition);
        } else if (event instanceof Event.Exit exit) {
            return tooMany(store.policy(exit.policy()).exits(), EXITS_OF_A_POLICY, "deaths and lapses of one policy");
        } else if (event instanceof Event.Voiding voiding) {
            return tooMany(store.entry(voiding.target()).voids(), VOIDS_OF_AN_EVENT, "voids of one event");
        } else if (event instanceof Event.Define define) {
            return toRedefinition(definition, define.definition());
        }
        return null;
    }

    private @Nullable String beforeStart(Event.Dated cash) {
        LocalDate start = state.periods().start();
        return cash.date().isBefore(start)
                ? "date: %s is before the block's start, %s, and only issues and exits may be"
                        .formatted(cash.date(), start)
                : null;
    }

    /** Losses are left out of the growth, since a void can take any of them back. */
    private @Nullable String tooMuchGrowth(Event.Return earned) {
        List<BigDecimal> rates =
                state.cash.read(state.periods().containing(earned.date())).rates();
        double growth = Stream.concat(rates.stream(), Stream.of(earned.rate()))
                .mapToDouble(rate -> 1 + Math.max(0, rate.doubleValue()))
                .reduce(1, (a, b) -> a * b);
        return growth > GROWTH_IN_A_PERIOD
                ? "rate: the period's rises would multiply the fund by more than a million"
                : tooMany(rates, RATES_IN_A_PERIOD, "rates of return in one period");
    }

    private @Nullable String toIssue(Event.Issue issue, Definition definition) {
        if (definition.periods().yearly() && issue.terms().frequency() != 1) {
            return "frequency: a block with yearly periods takes yearly premiums only";
        }
        String gap = definition.gapFor(issue.terms());
        return gap != null
                ? gap
                : tooMany(store.policy(issue.policy()).issues(), ISSUES_OF_A_POLICY, "issues of one policy");
    }

    private static @Nullable String toRedefinition(Definition current, Definition next) {
        String cannotChange = "%s: cannot change from %s; define a new block instead";
        if (!next.currency().equals(current.currency())) {
            return cannotChange.formatted("currency", current.currency());
        } else if (next.periods().yearly() != current.periods().yearly()) {
            return cannotChange.formatted("period", current.periods().yearly() ? "year" : "month");
        } else if (!next.periods().equals(current.periods())) {
            return cannotChange.formatted("start", current.periods().start());
        }
        return null;
    }

    private static @Nullable String tooMany(List<?> held, int limit, String what) {
        return held.size() >= limit ? "past the limit of %d %s".formatted(limit, what) : null;
    }
}

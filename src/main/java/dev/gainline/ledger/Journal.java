package dev.gainline.ledger;

import static java.util.Objects.requireNonNull;

import dev.gainline.actuarial.Periods;
import dev.gainline.event.Arrival;
import dev.gainline.event.Event;
import dev.gainline.statement.Anomaly;
import dev.gainline.statement.Posting;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Enters a block's events: each id once, less those that are voided. */
final class Journal {
    private final BlockState state;
    private final BlockStore store;
    private final Results results;

    Journal(BlockState state, BlockStore store, Results results) {
        this.state = state;
        this.store = store;
        this.results = results;
    }

    /** @param known the entry for the arrival's id, in which nothing has arrived yet */
    void enter(Arrival arrival, Entry known, Contributions contributions) {
        state.events++;
        Event event = arrival.event();
        Entry entered = known.with(arrival);
        replace(event.id(), known, entered, contributions);
        if (event instanceof Event.Voiding voiding) {
            Entry target = store.entry(voiding.target());
            Entry voided = target.voidedBy(voiding.id());
            replace(voiding.target(), target, voided, contributions);
            if (target.counts() && !voided.counts()) {
                publish(requireNonNull(target.arrived()).event(), arrival, voiding.id());
            }
        } else {
            publish(event, arrival, null);
            if (!entered.counts()) {
                publish(event, arrival, entered.voids().get(0));
            }
        }
    }

    private void publish(Event event, Arrival cause, @Nullable String voidedBy) {
        results.posted(new Posting(event, cause.received(), state.closedThrough(), voidedBy));
    }

    private void replace(String id, Entry before, Entry after, Contributions contributions) {
        store.putEntry(id, after);
        replace(before.anomalies(state.block, id), after.anomalies(state.block, id));
        Entry.Arrived arrived = after.arrived();
        if (before.counts() != after.counts() && arrived != null && arrived.event() instanceof Event.Dated event) {
            post(event, arrived.received(), after.counts() ? Sign.ADD : Sign.REMOVE, contributions);
        }
    }

    private void post(Event.Dated event, LocalDate received, Sign sign, Contributions contributions) {
        Periods periods = state.periods();
        LocalDate date = event.countsOn(periods.start());
        int period = periods.containing(date);
        if (event instanceof Event.Cash cash) {
            state.cash.change(period).post(cash, periods.daysBefore(date), sign);
        } else if (event instanceof Event.Return earned) {
            state.cash.change(period).post(earned, periods.daysBefore(date), sign);
        } else if (event instanceof Event.Issue issue) {
            postFact(issue.policy(), issue, sign, period, contributions);
        } else if (event instanceof Event.Exit exit) {
            postFact(exit.policy(), exit, sign, period, contributions);
        }
        state.changed(period);

        LocalDate clock = date.isAfter(received) ? received : date;
        if (!clock.isBefore(periods.start())) {
            state.cash.change(periods.containing(clock)).markClock(periods.daysBefore(clock), sign);
        }
    }

    private void postFact(String policy, Event fact, Sign sign, int period, Contributions contributions) {
        PolicyFacts known = store.policy(policy);
        PolicyFacts changed = known.changed(fact, sign);
        store.putPolicy(changed);

        Standing before = Standing.of(known, state.periods().start());
        Standing after = Standing.of(changed, state.periods().start());
        // The earliest issue and the earliest exit stand, so a fact changes nothing before its own period.
        int from = Math.max(0, period);
        contributions.post(before, Sign.REMOVE, from, state.horizon, state.sums);
        contributions.post(after, Sign.ADD, from, state.horizon, state.sums);
        replace(before.anomalies(), after.anomalies());
    }

    private void replace(List<Anomaly> before, List<Anomaly> after) {
        for (Anomaly anomaly : before) {
            if (after.stream().noneMatch(other -> other.id().equals(anomaly.id()))) {
                results.resolved(anomaly);
            }
        }
        for (Anomaly anomaly : after) {
            if (!before.contains(anomaly)) {
                results.raised(anomaly);
            }
        }
    }
}

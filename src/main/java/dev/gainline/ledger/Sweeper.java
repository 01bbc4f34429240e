package dev.gainline.ledger;

import dev.gainline.event.Definition;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a block's sweeps. Its policies do not change meanwhile, because its events queue. */
final class Sweeper {
    private static final int PAGE = 256;

    /** Past what is needed. Valuing a policy costs more than adding years of its months, so sweeps are kept rare. */
    private static final int YEARS_AHEAD = 2;

    private final BlockState state;
    private final BlockStore store;

    sealed interface Outcome {}

    record Unfinished() implements Outcome {}

    record Finished() implements Outcome {}

    record Refused(String reason) implements Outcome {}

    Sweeper(BlockState state, BlockStore store) {
        this.state = state;
        this.store = store;
    }

    void beginReaching(int periods) {
        state.sweep = new Sweep(
                false, state.horizon, periods + YEARS_AHEAD * state.periods().perYear(), null);
    }

    void beginRedefining() {
        state.sweep = new Sweep(true, 0, state.horizon, null);
    }

    Outcome nextPage(Sweep sweep, Contributions contributions) {
        List<PolicyFacts> page = store.policiesAfter(sweep.after(), PAGE);
        for (PolicyFacts facts : page) {
            String gap = sweep.redefines() ? gap(facts, contributions.definition()) : null;
            if (gap != null) {
                end(sweep);
                return new Refused("policy %s would have no mortality rate: %s".formatted(facts.number(), gap));
            }
            contributions.post(
                    Standing.of(facts, state.periods().start()), Sign.ADD, sweep.from(), sweep.to(), state.draft);
        }
        if (page.size() == PAGE) {
            state.sweep = sweep.past(page.get(PAGE - 1).number());
            return new Unfinished();
        }
        for (int period = sweep.from(); period < sweep.to(); period++) {
            state.sums.put(period, state.draft.read(period));
        }
        state.horizon = sweep.to();
        end(sweep);
        return new Finished();
    }

    /** A second issue counts too: it stands as soon as the first is voided. */
    private static @Nullable String gap(PolicyFacts facts, Definition definition) {
        return facts.issues().stream()
                .map(issue -> definition.gapFor(issue.terms()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private void end(Sweep sweep) {
        for (int period = sweep.from(); period < sweep.to(); period++) {
            state.draft.put(period, null);
        }
        state.sweep = null;
    }
}

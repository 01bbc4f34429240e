package dev.gainline.office;

import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Periods;
import dev.gainline.event.Definition;
import dev.gainline.event.Event;
import dev.gainline.ledger.PolicyFacts;
import dev.gainline.ledger.Standing;
import dev.gainline.pricing.Shock;
import dev.gainline.study.Study;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/**
 * A block's policies from the start of one of its periods, under the bases that the ledger will use. Those issued later
 * come in as new business, and exits from then on are left to the assumptions.
 *
 * @param first that period
 * @param threads how many cores it may take
 */
public record RunOff(Definition definition, int first, Study.Policies policies, int threads) {
    private static final int BATCH = 8_192;

    /** {@code lapsed} is what the policies that lapsed since some period would have gone on to do. */
    record Outcome(List<Accounts> byShock, Accounts lapsed) {
        Outcome add(Outcome other) {
            IntStream.range(0, byShock.size()).forEach(at -> byShock.get(at).add(other.byShock.get(at)));
            lapsed.add(other.lapsed);
            return this;
        }
    }

    /** In one pass. Batches are added in their order, so that the sums do not depend on the threads. */
    Outcome project(List<Shock> shocks, int lapsedSince) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Outcome total = project(List.of(), shocks, lapsedSince);
            Deque<CompletableFuture<Outcome>> pending = new ArrayDeque<>();
            List<PolicyFacts> batch = new ArrayList<>();
            Runnable submit = () -> {
                List<PolicyFacts> full = List.copyOf(batch);
                batch.clear();
                pending.add(CompletableFuture.supplyAsync(() -> project(full, shocks, lapsedSince), pool));
            };
            policies.forEach(policy -> {
                batch.add(policy);
                if (batch.size() == BATCH) {
                    submit.run();
                }
                if (pending.size() > 2 * threads) {
                    total.add(pending.remove().join());
                }
            });
            submit.run();
            pending.forEach(part -> total.add(part.join()));
            return total;
        } finally {
            pool.shutdownNow();
        }
    }

    private Outcome project(List<PolicyFacts> batch, List<Shock> shocks, int lapsedSince) {
        Periods periods = definition.periods();
        Projector inForce = new Projector(definition, first, shocks);
        Projector lapsed = new Projector(definition, first, List.of(Shock.NONE));
        for (PolicyFacts facts : batch) {
            Standing standing = Standing.of(facts, periods.start());
            Event.Issue issue = standing.issue();
            Event.Exit exit = standing.exit();
            int left = exit == null ? Integer.MAX_VALUE : periods.containing(exit.countsOn(periods.start()));
            if (issue != null && left >= first) {
                inForce.add(issue.terms());
            } else if (issue != null && exit != null && left >= lapsedSince && exit.cause() == Decrement.LAPSE) {
                lapsed.add(issue.terms());
            }
        }
        return new Outcome(inForce.accounts, lapsed.accounts.get(0));
    }
}

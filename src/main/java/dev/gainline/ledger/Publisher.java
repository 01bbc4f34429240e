package dev.gainline.ledger;

import static java.util.Objects.requireNonNull;

import dev.gainline.statement.BlockStatus;
import dev.gainline.statement.Profit;
import dev.gainline.statement.Statement;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Derives a block's statements from its sums, and gives out those that have changed or closed. */
final class Publisher {
    private final BlockState state;
    private final Results results;

    /** As last published. Lost with the heap, and then derived again. */
    private final List<Statement> published = new ArrayList<>();

    private @Nullable BlockStatus status;

    Publisher(BlockState state, Results results) {
        this.state = state;
        this.results = results;
    }

    /** Returns them all, changed or not. */
    List<Statement> restate() {
        LocalDate clock = state.clock();
        int periods = state.periodsToClock();
        boolean moved = !Objects.equals(clock, state.publishedClock);
        if (moved) {
            state.changed(Math.min(periods, state.publishedPeriods) - 1);
        }
        derive(published, periods);
        // Every statement shows the clock.
        published.stream().skip(moved ? 0 : state.changedFrom).forEach(results::restated);
        for (int period = periods; period < state.publishedPeriods; period++) {
            results.withdrawn(state.block, state.periods().firstDay(period));
        }
        state.changedFrom = BlockState.UNCHANGED;
        state.publishedPeriods = periods;
        state.publishedClock = clock;
        return published;
    }

    int periodsEndedBy(LocalDate date) {
        return Math.max(0, state.periods().containing(date.plusDays(1)));
    }

    /** Freezes the periods that end by a date. The first of them carries whatever earlier ones have moved by. */
    void close(LocalDate date) {
        int first = state.closedPeriods();
        int periods = periodsEndedBy(date);
        if (periods <= first) {
            return;
        }
        List<Statement> restated = new ArrayList<>();
        derive(restated, periods);
        Profit none = Profit.none(requireNonNull(state.definition).cents());
        Profit earlier = restated.stream().limit(first).map(Statement::profit).reduce(none, Profit::plus);
        Reported reported = state.reported != null
                ? state.reported
                : new Reported(0, none, restated.get(0).opening());
        for (Statement statement : restated.subList(first, periods)) {
            results.reported(statement.reported(
                    earlier.minus(reported.profit()), statement.opening().minus(reported.closing())));
            earlier = earlier.plus(statement.profit());
            reported = new Reported(reported.periods() + 1, earlier, statement.closing());
        }
        state.report(reported);
        state.changed(first);
    }

    void progress(boolean done) {
        BlockStatus.State stage = state.definition == null
                ? BlockStatus.State.UNDEFINED
                : done ? BlockStatus.State.CURRENT : BlockStatus.State.WORKING;

        BlockStatus now = new BlockStatus(
                state.block,
                stage,
                state.publishedClock,
                state.closedThrough(),
                state.events,
                state.queued(),
                state.offset);
        if (!now.equals(status)) {
            status = now;
            results.progressed(now);
        }
    }

    /** Brings a list of statements up to date, keeping those from before the first change. */
    private void derive(List<Statement> statements, int periods) {
        statements
                .subList(Math.min(statements.size(), state.changedFrom), statements.size())
                .clear();
        LocalDate clock = state.clock();
        statements.replaceAll(
                statement -> statement.asOf().equals(clock) ? statement : statement.asOf(requireNonNull(clock)));
        for (int period = statements.size(); period < periods; period++) {
            BigDecimal fund = period == 0
                    ? requireNonNull(state.definition).openingFund()
                    : statements.get(period - 1).fund().closing();
            statements.add(new PeriodAccount(new Outturn(state, period), fund).statement());
        }
    }
}

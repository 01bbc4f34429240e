package dev.gainline.ledger;

import static java.util.Objects.requireNonNull;

import dev.gainline.actuarial.Assumptions.LapseTiming;
import dev.gainline.actuarial.Periods;
import dev.gainline.event.Definition;
import dev.gainline.event.Event.Flow;
import dev.gainline.ledger.PolicySums.Sum;
import dev.gainline.ledger.PolicySums.Tuple;
import dev.gainline.money.MinorUnit;
import dev.gainline.statement.Statement;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;

/** How a period turned out or, while it is open, how it will: what has happened, plus what is still expected. */
final class Outturn {
    final Definition definition;
    final int period;
    final LocalDate clock;
    final Statement.Status status;
    final PolicySums sums;
    final PeriodCash cash;
    final Leavers deaths;
    final Leavers lapses;
    final Line premiums;
    final Line expenses;
    final Line benefits;

    /** @param spent on settling those so far */
    record Leavers(Exits expected, Exits soFar, Exits toCome, BigDecimal spent) {

        Exits actual() {
            return soFar.plus(toCome);
        }

        /** The expected exits less the actual ones. */
        Exits spared() {
            return expected.minus(actual());
        }

        Exits expectedSoFar() {
            return expected.minus(toCome);
        }

        /** What settling cost, beyond what was assumed. */
        BigDecimal overrun() {
            return spent.subtract(soFar.cost());
        }
    }

    /**
     * A cash flow at the period's start.
     *
     * @param due after the actual exits
     * @param counted what is booked or, in an open period, what is due if that is more
     */
    record Line(BigDecimal booked, BigDecimal due, BigDecimal counted) {

        BigDecimal excess() {
            return counted.subtract(due);
        }
    }

    Outturn(BlockState state, int period) {
        this.definition = requireNonNull(state.definition);
        this.period = period;
        this.clock = requireNonNull(state.clock());
        this.sums = state.sums.read(period);
        this.cash = state.cash.read(period);
        Periods periods = definition.periods();
        boolean open = clock.isBefore(periods.lastDay(period));
        this.status = open
                ? Statement.Status.OPEN
                : period < state.closedPeriods() ? Statement.Status.CLOSED : Statement.Status.ENDED;

        int today = open ? periods.daysBefore(clock) : periods.days(period) - 1;
        BigDecimal remaining = shareAfter(today, periods.days(period));
        Exits expectedDeaths = sums.get(Tuple.EXPECTED_DEATHS);
        Exits expectedLapses = sums.get(Tuple.EXPECTED_LAPSES);
        Exits lapsesToCome = definition.expectedIn(period).lapseTiming() == LapseTiming.PREMIUM_DATES
                ? sums.lapsesDueAfter(today)
                : expectedLapses.times(remaining);
        this.deaths = new Leavers(
                expectedDeaths,
                sums.get(Tuple.ACTUAL_DEATHS),
                expectedDeaths.times(remaining),
                spent(Sum.DEATH_EXPENSES, Tuple.ACTUAL_DEATHS));
        this.lapses = new Leavers(
                expectedLapses,
                sums.get(Tuple.ACTUAL_LAPSES),
                lapsesToCome,
                spent(Sum.LAPSE_EXPENSES, Tuple.ACTUAL_LAPSES));

        Exits gone = deaths.actual().plus(lapses.actual());
        MinorUnit cents = definition.cents();
        this.premiums = line(
                Flow.PREMIUM,
                cents.round(cash.total(Flow.PREMIUM)),
                sums.get(Sum.PREMIUMS).subtract(gone.premiums()));
        this.expenses = line(
                Flow.EXPENSE,
                cents.round(cash.total(Flow.EXPENSE).add(sums.get(Sum.STRAY_EXPENSES))),
                sums.get(Sum.EXPENSES).add(sums.get(Sum.ACQUISITION)).subtract(gone.expenses()));
        this.benefits = line(
                Flow.BENEFIT,
                cents.round(cash.total(Flow.BENEFIT).add(sums.get(Sum.STRAY_BENEFITS))),
                sums.get(Sum.BENEFITS).subtract(gone.survivalBenefits()));
    }

    boolean open() {
        return status == Statement.Status.OPEN;
    }

    BigDecimal expectedRate() {
        return definition.expectedRate(period);
    }

    /** The share of a period that comes after one of its days, counted from 0. */
    static BigDecimal shareAfter(int day, int days) {
        return BigDecimal.valueOf(days - 1L - day).divide(BigDecimal.valueOf(days), MathContext.DECIMAL128);
    }

    /** Cash that comes though its flow is not fed counts towards what is due, so it is neither dropped nor doubled. */
    private Line line(Flow flow, BigDecimal booked, BigDecimal due) {
        if (!definition.assumed().contains(flow)) {
            return new Line(booked, due, open() ? booked.max(due) : booked);
        }
        BigDecimal expected = definition.cents().round(due);
        BigDecimal taken = booked.max(expected);
        return new Line(taken, expected, taken);
    }

    private BigDecimal spent(Sum booked, Tuple exits) {
        return definition.assumed().contains(Flow.EXPENSE)
                ? sums.get(booked).max(sums.get(exits).cost())
                : sums.get(booked);
    }
}

package dev.gainline.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.gainline.actuarial.Assumptions;
import dev.gainline.actuarial.Assumptions.LapseTiming;
import dev.gainline.actuarial.Contract;
import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Expectation;
import dev.gainline.actuarial.Expenses;
import dev.gainline.actuarial.Periods;
import dev.gainline.actuarial.Policy;
import dev.gainline.actuarial.Projection;
import dev.gainline.actuarial.Valuation;
import dev.gainline.event.Definition;
import dev.gainline.event.Event.Exit;
import dev.gainline.ledger.PolicySums.Sum;
import dev.gainline.ledger.PolicySums.Tuple;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a policy into each period's sums under one definition, or takes it out again to the bit. */
final class Contributions {
    private final Definition definition;
    private final Periods periods;
    private final List<Valuation> valuations;

    Contributions(Definition definition) {
        this.definition = definition;
        this.periods = definition.periods();
        this.valuations = definition.bases().stream()
                .map(basis -> new Valuation(basis, periods))
                .toList();
    }

    Definition definition() {
        return definition;
    }

    /** For the periods from {@code from} up to, but not including, {@code to}. */
    void post(Standing standing, Sign sign, int from, int to, ByPeriod<PolicySums> sums) {
        for (Exit stray : standing.strays()) {
            int period = periodOf(stray);
            if (period >= from && period < to) {
                sums.change(period).add(Sum.STRAY_BENEFITS, sign, requireNonNullElse(stray.amount(), BigDecimal.ZERO));
                sums.change(period).add(Sum.STRAY_EXPENSES, sign, stray.expense());
            }
        }
        if (standing.issue() != null) {
            postLife(standing.issue().terms(), standing.exit(), sign, from, to, sums);
        }
    }

    private void postLife(Policy policy, @Nullable Exit exit, Sign sign, int from, int to, ByPeriod<PolicySums> sums) {
        int issued = periods.containing(policy.issued());
        int first = Math.max(from, issued);
        int leaves = exit == null ? periods.containing(policy.maturity()) : periodOf(exit);
        int last = Math.min(to - 1, leaves);
        if (first > last) {
            return;
        }
        Contract contract = definition.contractFor(policy);
        Valued valued = value(contract, Math.max(issued, first - 1), last);
        for (int period = first; period <= last; period++) {
            PolicySums into = sums.change(period);
            int k = period - issued;
            if (definition.basisIn(period) != valued.basis()) {
                into.add(Sum.BASIS_CHANGE, sign, valued.reserves()[k]);
                valued = value(contract, period, last);
                into.add(Sum.BASIS_CHANGE, sign, -valued.reserves()[k]);
            }
            Expectation due = valued.projection().at(k);
            postExpected(contract, valued, k, due, sign, into);
            if (period == leaves && exit != null) {
                postExit(contract, valued, k, due, exit, sign, into);
            } else if (period == leaves) {
                into.add(Sum.MATURED, sign, 1);
                into.add(Sum.SUM_ASSURED, sign, -contract.sumAssured());
            }
        }
    }

    private void postExpected(Contract contract, Valued valued, int k, Expectation due, Sign sign, PolicySums into) {
        Expenses expenses = valued.assumptions().expenses();
        double reserve = valued.reserves()[k + 1];
        into.add(k == 0 ? Sum.ISSUED : Sum.OPENING, sign, 1);
        into.add(Sum.SUM_ASSURED, sign, contract.sumAssured());
        into.add(Sum.OPENING_RESERVE, sign, valued.reserves()[k]);
        into.add(Sum.CLOSING_RESERVE, sign, reserve);
        into.add(Sum.PREMIUMS, sign, due.premium());
        into.add(Sum.EXPENSES, sign, due.expense());
        into.add(Sum.BENEFITS, sign, due.benefit());
        if (k == 0) {
            into.add(Sum.NEW_RESERVE, sign, valued.reserves()[0]);
            into.add(Sum.ACQUISITION, sign, expenses.acquisition().of(contract.policy()));
        }
        into.add(
                Tuple.EXPECTED_DEATHS,
                sign,
                new Exits.Term(
                        due.deaths(),
                        due.earlyDeath(),
                        due.claims(),
                        expenses.perDeath(),
                        reserve,
                        due,
                        contract.sumAssured()));
        if (due.lapses() > 0) {
            Exits.Term lapses = new Exits.Term(
                    due.lapses(),
                    due.earlyLapse(),
                    due.surrenders(),
                    expenses.perLapse(),
                    reserve,
                    due,
                    contract.sumAssured());
            into.add(Tuple.EXPECTED_LAPSES, sign, lapses);
            if (valued.assumptions().lapseTiming() == LapseTiming.PREMIUM_DATES) {
                into.addDueLapse(periods.daysBefore(contract.dueDate(k)), sign, lapses);
            }
        }
    }

    private void postExit(
            Contract contract, Valued valued, int k, Expectation due, Exit exit, Sign sign, PolicySums into) {
        boolean death = exit.cause() == Decrement.DEATH;
        Expenses expenses = valued.assumptions().expenses();
        LocalDate date = exit.countsOn(periods.start());
        double early = contract.leavesEarly(exit.cause(), date) ? 1 : 0;
        double cost = death ? expenses.perDeath() : expenses.perLapse();
        Tuple tuple = death ? Tuple.ACTUAL_DEATHS : Tuple.ACTUAL_LAPSES;
        into.add(tuple, sign, new Exits.Term(1, early, 0, cost, valued.reserves()[k + 1], due, contract.sumAssured()));
        into.addExit(exit.cause(), periods.daysBefore(date), sign);
        into.addPaid(tuple, sign, exit.amount() != null ? exit.amount() : contract.benefitFor(exit.cause(), date));
        into.add(death ? Sum.DEATH_EXPENSES : Sum.LAPSE_EXPENSES, sign, exit.expense());
    }

    private int periodOf(Exit exit) {
        return periods.containing(exit.countsOn(periods.start()));
    }

    /** On the basis of one period, as far as the end of the last. */
    private Valued value(Contract contract, int period, int last) {
        int basis = definition.basisIn(period);
        Valuation valuation = valuations.get(basis);
        double[] reserves = valuation.reserves(contract, last + 1 - contract.issuePeriod());
        return new Valued(basis, valuation.expected(), valuation.project(contract), reserves);
    }

    /** A contract under the basis with this index. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Valued(int basis, Assumptions assumptions, Projection projection, double[] reserves) {}
}

package dev.gainline.office;

import static java.util.Objects.requireNonNull;

import dev.gainline.actuarial.Basis;
import dev.gainline.actuarial.Contract;
import dev.gainline.actuarial.Expenses;
import dev.gainline.actuarial.Periods;
import dev.gainline.actuarial.Policy;
import dev.gainline.actuarial.Projection;
import dev.gainline.actuarial.Valuation;
import dev.gainline.event.Definition;
import dev.gainline.pricing.Shock;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Adds policies, one by one, to the accounts of each of some scenarios. They share the reserves. Not thread-safe. */
final class Projector {
    final List<Accounts> accounts;

    private final Definition definition;
    private final Periods periods;
    private final int first;

    /** By scenario, and then by basis. */
    private final List<List<Valuation>> valuations;

    private final double[][] rates;

    /** The period in which each basis ends. */
    private final int[] ends;

    Projector(Definition definition, int first, List<Shock> shocks) {
        List<Basis> bases = definition.bases();
        this.definition = definition;
        this.periods = definition.periods();
        this.first = first;
        this.accounts =
                shocks.stream().map(shock -> new Accounts(periods.perYear())).toList();
        this.valuations = shocks.stream()
                .map(shock -> bases.stream()
                        .map(basis ->
                                new Valuation(new Basis(null, shock.on(basis.expected()), basis.reserve()), periods))
                        .toList())
                .toList();
        this.rates = valuations.stream()
                .map(byBasis -> byBasis.stream()
                        .mapToDouble(valuation ->
                                periods.interest(valuation.expected().interest().at(0)))
                        .toArray())
                .toArray(double[][]::new);
        this.ends = IntStream.rangeClosed(1, bases.size())
                .map(next -> next == bases.size()
                        ? Integer.MAX_VALUE
                        : periods.containing(requireNonNull(bases.get(next).from())))
                .toArray();
    }

    void add(Policy policy) {
        Contract contract = definition.contractFor(policy);
        int issued = contract.issuePeriod();
        int end = issued + contract.steps() + 1;
        int from = Math.max(first, issued);
        if (from >= end) {
            return;
        }
        int basis = definition.basisIn(Math.max(issued, from - 1));
        double[] reserves = valuations.get(0).get(basis).reserves(contract);
        double[] inForce = new double[accounts.size()];
        Arrays.fill(inForce, 1);
        if (issued == from) {
            issue(policy, from, basis, reserves[0]);
        }
        while (from < end) {
            double before = reserves[from - issued];
            if (definition.basisIn(from) != basis) {
                basis = definition.basisIn(from);
                reserves = valuations.get(0).get(basis).reserves(contract);
            }
            int to = Math.min(end, ends[basis]);
            for (int scenario = 0; scenario < inForce.length; scenario++) {
                Accounts.Entry entry = accounts.get(scenario).entry(from - first);
                double released = inForce[scenario] * (before - reserves[from - issued]);
                entry.basisChange += released;
                entry.account.openingReserve += released;
                inForce[scenario] = run(scenario, basis, contract, reserves, from, to, inForce[scenario]);
            }
            from = to;
        }
    }

    private void issue(Policy policy, int period, int basis, double reserve) {
        for (int scenario = 0; scenario < accounts.size(); scenario++) {
            Expenses.Acquisition acquisition =
                    valuations.get(scenario).get(basis).expected().expenses().acquisition();
            Accounts.Entry entry = accounts.get(scenario).entry(period - first);
            entry.account.acquire(policy, acquisition).openingReserve -= reserve;
            entry.newBusiness -= acquisition.of(policy) + reserve;
        }
    }

    /** Returns how many are still in force. */
    private double run(
            int scenario, int basis, Contract contract, double[] reserves, int from, int to, double atStart) {
        Projection projection = valuations.get(scenario).get(basis).project(contract);
        Accounts into = accounts.get(scenario);
        double rate = rates[scenario][basis];
        double inForce = atStart;
        for (int period = from; period < to; period++) {
            inForce = into.at(period - first).add(projection, reserves, period - contract.issuePeriod(), rate, inForce);
        }
        return inForce;
    }
}

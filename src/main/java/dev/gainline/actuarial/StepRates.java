package dev.gainline.actuarial;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.IntToDoubleFunction;

/** Assumptions converted to the length of a period, with the costly powers worked out once. Not thread-safe. */
final class StepRates {
    private static final int YEARS = Policy.LIMITING_AGE;

    private final Assumptions assumptions;
    private final int perYear;
    private final double[] discount = new double[YEARS + 1];
    private final double[] upkeep = new double[YEARS];
    private final double[][] lapsesByFrequency = new double[13][];
    private final IdentityHashMap<LifeTable, double[][]> deathsByAge = new IdentityHashMap<>();

    StepRates(Assumptions assumptions, Periods periods) {
        this.assumptions = assumptions;
        this.perYear = periods.perYear();
        Arrays.setAll(
                discount,
                year -> 1 / (1 + periods.interest(assumptions.interest().at(year))));
        Expenses expenses = assumptions.expenses();
        Arrays.setAll(upkeep, year -> expenses.perPolicy().at(year) * StrictMath.pow(1 + expenses.inflation(), year));
    }

    Assumptions assumptions() {
        return assumptions;
    }

    int perYear() {
        return perYear;
    }

    /** For one period of a policy year. */
    double discount(int year) {
        return discount[year];
    }

    /** A year's expense for each policy, after inflation. */
    double upkeep(int year) {
        return upkeep[year];
    }

    /** The chance of dying in one step, by policy year. */
    double[] deaths(Policy policy) {
        LifeTable table = requireNonNull(assumptions.mortality().forClass(policy.riskClass()));
        double[][] byAge = deathsByAge.computeIfAbsent(table, unused -> new double[YEARS][]);
        if (byAge[policy.age()] == null) {
            byAge[policy.age()] = split(year -> table.rate(policy.age(), year), perYear);
        }
        return byAge[policy.age()];
    }

    /** The chance of lapsing at each of so many chances a year, by policy year. */
    double[] lapses(int chances) {
        if (lapsesByFrequency[chances] == null) {
            lapsesByFrequency[chances] = split(assumptions.lapse()::at, chances);
        }
        return lapsesByFrequency[chances];
    }

    private static double[] split(IntToDoubleFunction annual, int parts) {
        double[] rates = new double[YEARS];
        for (int year = 0; year < YEARS; year++) {
            double rate = annual.applyAsDouble(year);
            rates[year] = parts == 1 ? rate : 1 - StrictMath.pow(1 - rate, 1.0 / parts);
        }
        return rates;
    }
}

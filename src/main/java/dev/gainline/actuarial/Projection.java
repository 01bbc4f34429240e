package dev.gainline.actuarial;

import dev.gainline.actuarial.Assumptions.Decrements;
import dev.gainline.actuarial.Assumptions.LapseTiming;
import org.jspecify.annotations.Nullable;

/** One contract under one set of assumptions: what is expected in each of its periods. Not thread-safe. */
public final class Projection {
    private final Contract contract;
    private final StepRates rates;
    private final Expenses expenses;
    private final int perYear;
    private final int instalmentSteps;
    private final int annuitySteps;
    private final boolean lapsesOnDueDates;
    private final double[] deaths;
    private final double[] lapses;
    private @Nullable Year latest;

    Projection(Contract contract, StepRates rates) {
        this.contract = contract;
        this.rates = rates;
        this.expenses = rates.assumptions().expenses();
        this.perYear = rates.perYear();
        this.instalmentSteps = steps(contract.policy().frequency());
        this.annuitySteps = steps(contract.annuityFrequency());
        this.lapsesOnDueDates = rates.assumptions().lapseTiming() == LapseTiming.PREMIUM_DATES;
        this.deaths = rates.deaths(contract.policy());
        this.lapses = rates.lapses(lapsesOnDueDates ? contract.policy().frequency() : perYear);
    }

    /** The expectation for the policy's own period k, from 0 to its steps. */
    public Expectation at(int k) {
        Year year = yearOf(k);
        return year.at(k - year.first);
    }

    private Year yearOf(int k) {
        Year year = latest;
        if (year == null || k < year.first || k >= year.first + perYear) {
            year = year(k / perYear);
            latest = year;
        }
        return year;
    }

    public Expenses expenses() {
        return expenses;
    }

    /** The part of period k's expense that goes with its premium. */
    public double commission(int k) {
        Year year = yearOf(k);
        return year.premiumIsDue(k - year.first) ? year.commission : 0;
    }

    /** From 0. The year that follows the term has one period, in which the policy matures. */
    Year year(int year) {
        return new Year(year);
    }

    /** A bit for each step of a year on which something that is paid so often falls due. */
    private int steps(int frequency) {
        int steps = 0;
        for (int step = 0, gap = perYear / frequency; step < perYear; step += gap) {
            steps |= 1 << step;
        }
        return steps;
    }

    /** The lapse rate of one step, where lapses are spread over the year. */
    private double spreadLapse(int year) {
        if (lapsesOnDueDates) {
            return 0;
        }
        return rates.assumptions().decrements() == Decrements.DEPENDENT
                ? Math.min(lapses[year], 1 - deaths[year])
                : lapses[year] * (1 - deaths[year]);
    }

    /**
     * The periods whose due dates fall in one policy year. They share nearly all their figures, and a reserve needs up to
     * 1,400 of them. The early part of the first still belongs to the year before: hence the "opening" figures.
     */
    final class Year {
        final int first;
        final int periods;

        private final int premiumSteps;
        private final double openingDeath;
        private final double openingLapse;
        private final double openingDueLapse;
        private final double openingCover;
        private final double earlyDeath;
        private final double earlyLapse;
        private final double lateDeath;
        private final double lateLapse;
        private final double dueLapse;
        private final double cover;
        private final double openingCash;
        private final double cashRise;
        private final double instalment;
        private final double commission;
        private final double upkeep;
        private final double benefit;
        private final double dividend;
        private final int changes;

        private Year(int year) {
            boolean matures = year == contract.policy().term();
            int before = Math.max(0, year - 1);
            int own = matures ? before : year;
            double early = contract.earlyShare();
            double opening = year == 0 ? 0 : early;
            double late = matures ? 0 : 1 - early;
            first = year * perYear;
            periods = matures ? 1 : perYear;
            premiumSteps = year < contract.policy().premiumTerm() ? instalmentSteps : 0;
            openingDeath = opening * deaths[before];
            openingLapse = opening * spreadLapse(before);
            openingDueLapse = lapsesOnDueDates && year > 0 && !matures ? lapses[before] : 0;
            openingCover = contract.deathBenefit(before);
            earlyDeath = early * deaths[own];
            earlyLapse = early * spreadLapse(own);
            lateDeath = late * deaths[own];
            lateLapse = late * spreadLapse(own);
            dueLapse = lapsesOnDueDates ? lapses[own] : 0;
            cover = contract.deathBenefit(own);
            openingCash = contract.cashValue(year);
            cashRise = (contract.cashValue(year + 1) - openingCash) / perYear;
            instalment = contract.instalment(own);
            commission = expenses.ofPremium().at(own) * instalment;
            upkeep = matures
                    ? 0
                    : (rates.upkeep(own) + expenses.perThousand().at(own) * contract.sumAssured() / 1000) / perYear;
            benefit = matures ? contract.maturityBenefit() : contract.annuityPayment(year);

            dividend = year == 0 ? 0 : contract.dividend(rates.assumptions().dividend(), year - 1);
            boolean surrendersRise = cashRise != 0 && earlyLapse + lateLapse + dueLapse != 0;
            changes = surrendersRise
                    ? -1
                    : 1
                            | 1 << (periods - 1)
                            | edges(premiumSteps)
                            | edges(benefit == 0 ? 0 : annuitySteps)
                            | edges(dueLapse == 0 ? 0 : instalmentSteps);
        }

        /** Whether this step may expect anything other than the next step does. A reserve reuses its figures if not. */
        boolean differsFromNext(int step) {
            return (changes >> step & 1) != 0;
        }

        private static int edges(int steps) {
            return steps ^ steps >> 1;
        }

        boolean premiumIsDue(int step) {
            return (premiumSteps >> step & 1) != 0;
        }

        Expectation at(int step) {
            double dies = step == 0 ? openingDeath : earlyDeath;
            double onDueDate = dueLapse(step);
            double lapsesEarly = (step == 0 ? openingLapse : earlyLapse) + onDueDate * (1 - dies);
            double diesLate = lateDeath * (1 - onDueDate);
            double cash = openingCash + cashRise * step;
            double paid = (annuitySteps >> step & 1) != 0 ? benefit : 0;
            return new Expectation(
                    premiumIsDue(step) ? instalment : 0,
                    upkeep + (premiumIsDue(step) ? commission : 0) + (paid == 0 ? 0 : expenses.perBenefit()),
                    step == 0 ? paid + dividend : paid,
                    dies,
                    diesLate,
                    dies * (step == 0 ? openingCover : cover) + diesLate * cover,
                    lapsesEarly,
                    lateLapse,
                    lapsesEarly * cash + lateLapse * (cash + cashRise));
        }

        private double dueLapse(int step) {
            return step == 0 ? openingDueLapse : (instalmentSteps >> step & 1) != 0 ? dueLapse : 0;
        }
    }
}

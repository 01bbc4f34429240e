package dev.gainline.actuarial;

import dev.gainline.actuarial.Assumptions.Decrements;
import dev.gainline.actuarial.Assumptions.LapseTiming;

/** One contract under one set of assumptions: what is expected in each of its periods. */
public final class Projection {
    private final Contract contract;
    private final StepRates rates;
    private final Expenses expenses;
    private final int perYear;
    private final int premiumGap;
    private final int annuityGap;
    private final boolean lapsesOnDueDates;
    private final double[] deaths;
    private final double[] lapses;

    Projection(Contract contract, StepRates rates) {
        this.contract = contract;
        this.rates = rates;
        this.expenses = rates.assumptions().expenses();
        this.perYear = rates.perYear();
        this.premiumGap = perYear / contract.policy().frequency();
        this.annuityGap = perYear / contract.annuityFrequency();
        this.lapsesOnDueDates = rates.assumptions().lapseTiming() == LapseTiming.PREMIUM_DATES;
        this.deaths = rates.deaths(contract.policy());
        this.lapses = rates.lapses(lapsesOnDueDates ? contract.policy().frequency() : perYear);
    }

    /** The expectation for the policy's own period k, from 0 to its steps. */
    public Expectation at(int k) {
        boolean matures = k == contract.steps();
        int year = k / perYear;
        int step = k - year * perYear;
        int yearBefore = step == 0 ? Math.max(0, year - 1) : year;
        int yearAfter = matures ? yearBefore : year;
        double early = k == 0 ? 0 : contract.earlyShare();
        double late = matures ? 0 : 1 - contract.earlyShare();

        double earlyDeath = early * deaths[yearBefore];
        double lateDeath = late * deaths[yearAfter];
        double earlyLapse;
        double lateLapse;
        if (lapsesOnDueDates) {
            double lapse = k > 0 && !matures && step % premiumGap == 0 ? lapses[yearBefore] : 0;
            earlyLapse = lapse * (1 - earlyDeath);
            lateLapse = 0;
            lateDeath *= 1 - lapse;
        } else {
            earlyLapse = early * lapseBesideDeath(yearBefore);
            lateLapse = late * lapseBesideDeath(yearAfter);
        }
        double claims = earlyDeath * contract.deathBenefit(yearBefore) + lateDeath * contract.deathBenefit(yearAfter);
        double surrenders = earlyLapse * contract.cashValue(yearBefore, step == 0 ? perYear : step)
                + lateLapse * contract.cashValue(yearAfter, step + 1);

        double premium = premiumIsDue(k) ? contract.instalment() : 0;
        double benefit =
                matures ? contract.maturityBenefit() : step % annuityGap == 0 ? contract.annuityPayment(year) : 0;
        double expense = (matures ? 0 : runningExpense(year, premium)) + (benefit == 0 ? 0 : expenses.perBenefit());
        return new Expectation(
                premium, expense, benefit, earlyDeath, lateDeath, claims, earlyLapse, lateLapse, surrenders);
    }

    /** The part of period k's expense that goes with its premium. */
    public double commission(int k) {
        return premiumIsDue(k) ? expenses.ofPremium().at(k / perYear) * contract.instalment() : 0;
    }

    boolean premiumIsDue(int k) {
        return k < contract.policy().premiumTerm() * perYear && k % premiumGap == 0;
    }

    private double runningExpense(int year, double premium) {
        double annual = rates.upkeep(year) + expenses.perThousand().at(year) * contract.sumAssured() / 1000;
        return expenses.ofPremium().at(year) * premium + annual / perYear;
    }

    private double lapseBesideDeath(int year) {
        return rates.assumptions().decrements() == Decrements.DEPENDENT
                ? Math.min(lapses[year], 1 - deaths[year])
                : lapses[year] * (1 - deaths[year]);
    }
}

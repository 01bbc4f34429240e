package dev.gainline.actuarial;

import dev.gainline.actuarial.ReserveBasis.Floor;
import dev.gainline.actuarial.ReserveBasis.Method;
import java.util.Arrays;

/** A basis, ready to project and reserve any contract that it has rates for. Not thread-safe. */
public final class Valuation {
    private final Basis basis;
    private final StepRates expected;
    private final StepRates reserving;

    public Valuation(Basis basis, Periods periods) {
        ReserveBasis reserve = basis.reserve();
        this.basis = basis;
        this.expected = new StepRates(basis.expected(), periods);
        this.reserving = new StepRates(
                reserve.method() == Method.NET ? reserve.assumptions().net() : reserve.assumptions(), periods);
    }

    public Assumptions expected() {
        return basis.expected();
    }

    public Projection project(Contract contract) {
        return new Projection(contract, expected);
    }

    /** V: the reserve at the start of each of the contract's periods, and 0 after the last. */
    public double[] reserves(Contract contract) {
        return reserves(contract, contract.steps() + 1);
    }

    /** The same figures, up to that of the contract's period {@code last}. Keeping a lifetime's costs more than finding them. */
    public double[] reserves(Contract contract, int last) {
        double[] reserves = new double[last + 1];
        switch (basis.reserve().method()) {
            case GROSS -> gross(contract, Double.NEGATIVE_INFINITY, reserves);
            case ZEROIZED -> gross(contract, 0, reserves);
            case NET -> net(contract, reserves);
            case FACTORS -> factors(contract, reserves);
            case NONE -> {}
        }
        if (basis.reserve().floor() == Floor.ZERO) {
            Arrays.setAll(reserves, k -> Math.max(0, reserves[k]));
        }
        return reserves;
    }

    private void gross(Contract contract, double least, double[] reserves) {
        Projection projection = new Projection(contract, reserving);
        Expenses expenses = reserving.assumptions().expenses();
        double reserve = 0;
        for (int y = contract.policy().term(); y >= 0; y--) {
            Projection.Year year = projection.year(y);
            double discount = reserving.discount(y);
            double outgo = 0;
            double carried = 0;
            for (int step = year.periods - 1; step >= 0; step--) {
                if (year.differsFromNext(step)) {
                    Expectation e = year.at(step);
                    double atStart = e.reachesDueDate() * (e.expense() + e.benefit() - e.premium());
                    double exits = e.claims()
                            + e.surrenders()
                            + e.deaths() * expenses.perDeath()
                            + e.lapses() * expenses.perLapse();
                    outgo = atStart + exits * discount;
                    carried = e.stays() * discount;
                }
                reserve = outgo + carried * reserve;
                reserve = reserve < least ? least : reserve;
                if (year.first + step < reserves.length) {
                    reserves[year.first + step] = reserve;
                }
            }
        }
    }

    /** The value of the benefits, less that of the level premium which pays for them at issue. */
    private void net(Contract contract, double[] reserves) {
        Projection projection = new Projection(contract, reserving);
        double[] annuities = new double[reserves.length];
        double benefits = 0;
        double annuity = 0;
        for (int y = contract.policy().term(); y >= 0; y--) {
            Projection.Year year = projection.year(y);
            double discount = reserving.discount(y);
            double outgo = 0;
            double paying = 0;
            double carried = 0;
            for (int step = year.periods - 1; step >= 0; step--) {
                if (year.differsFromNext(step)) {
                    Expectation e = year.at(step);
                    outgo = e.reachesDueDate() * e.benefit() + e.claims() * discount;
                    paying = year.premiumIsDue(step) ? e.reachesDueDate() : 0;
                    carried = e.stays() * discount;
                }
                benefits = outgo + carried * benefits;
                annuity = paying + carried * annuity;
                if (year.first + step < reserves.length) {
                    reserves[year.first + step] = benefits;
                    annuities[year.first + step] = annuity;
                }
            }
        }
        double instalment = annuity == 0 ? 0 : benefits / annuity;
        for (int k = 0; k < reserves.length; k++) {
            reserves[k] -= instalment * annuities[k];
        }
    }

    private void factors(Contract contract, double[] reserves) {
        Schedule factors = basis.reserve().factors();
        for (int k = 0; k <= contract.steps() && k < reserves.length; k++) {
            double years = Math.max(0, (k - contract.earlyShare()) / reserving.perYear());
            reserves[k] = contract.sumAssured() * factors.between(years);
        }
    }
}

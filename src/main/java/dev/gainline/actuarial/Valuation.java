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
        double[] reserves = switch (basis.reserve().method()) {
            case GROSS -> gross(contract, Double.NEGATIVE_INFINITY);
            case ZEROIZED -> gross(contract, 0);
            case NET -> net(contract);
            case FACTORS -> factors(contract);
            case NONE -> new double[contract.steps() + 2];
        };
        if (basis.reserve().floor() == Floor.ZERO) {
            Arrays.setAll(reserves, k -> Math.max(0, reserves[k]));
        }
        return reserves;
    }

    private double[] gross(Contract contract, double least) {
        Projection projection = new Projection(contract, reserving);
        Expenses expenses = reserving.assumptions().expenses();
        double[] reserves = new double[contract.steps() + 2];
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
                reserves[year.first + step] = reserve;
            }
        }
        return reserves;
    }

    /** The value of the benefits, less that of the level premium which pays for them at issue. */
    private double[] net(Contract contract) {
        Projection projection = new Projection(contract, reserving);
        double[] benefits = new double[contract.steps() + 2];
        double[] annuity = new double[benefits.length];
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
                int k = year.first + step;
                benefits[k] = outgo + carried * benefits[k + 1];
                annuity[k] = paying + carried * annuity[k + 1];
            }
        }
        double instalment = annuity[0] == 0 ? 0 : benefits[0] / annuity[0];
        for (int k = 0; k < benefits.length; k++) {
            benefits[k] -= instalment * annuity[k];
        }
        return benefits;
    }

    private double[] factors(Contract contract) {
        Schedule factors = basis.reserve().factors();
        double[] reserves = new double[contract.steps() + 2];
        for (int k = 0; k <= contract.steps(); k++) {
            double years = Math.max(0, (k - contract.earlyShare()) / reserving.perYear());
            reserves[k] = contract.sumAssured() * factors.between(years);
        }
        return reserves;
    }
}

package dev.gainline.actuarial;

import dev.gainline.actuarial.ReserveBasis.Floor;
import dev.gainline.actuarial.ReserveBasis.Method;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A basis, ready to project and reserve any contract that it has rates for. Not thread-safe. */
public final class Valuation {
    private final Basis basis;
    private final StepRates expected;
    private final StepRates reserving;
    private final Periods periods;
    private @Nullable StepRates netRates;

    public Valuation(Basis basis, Periods periods) {
        ReserveBasis reserve = basis.reserve();
        this.basis = basis;
        this.periods = periods;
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
        return reserves(contract, last, OptionalDouble::empty);
    }

    /**
     * The same, for a contract that has been altered.
     *
     * @param netPremium asked for by a net reserve alone: the annual premium to value, or none for the contract's own
     */
    public double[] reserves(Contract contract, int last, Supplier<OptionalDouble> netPremium) {
        double[] reserves = new double[last + 1];
        switch (basis.reserve().method()) {
            case GROSS -> gross(contract, Double.NEGATIVE_INFINITY, reserves);
            case ZEROIZED -> gross(contract, 0, reserves);
            case NET -> net(contract, netPremium.get(), reserves);
            case FACTORS -> factors(contract, reserves);
            case NONE -> {}
        }
        if (basis.reserve().floor() == Floor.ZERO) {
            Arrays.setAll(reserves, k -> Math.max(0, reserves[k]));
        }
        return reserves;
    }

    /** The annual premium that pays for the benefits at issue, on the reserve's interest and mortality. */
    public double netPremium(Contract contract) {
        if (netRates == null) {
            netRates = new StepRates(basis.reserve().assumptions().net(), periods);
        }
        double[] benefits = new double[1];
        double[] annuities = new double[1];
        netValues(contract, netRates, benefits, annuities);
        return annuities[0] == 0
                ? 0
                : benefits[0] / annuities[0] * contract.policy().frequency();
    }

    private void gross(Contract contract, double least, double[] reserves) {
        int yearEnd = reserving.lastStepOfCalendarYear(contract);
        Projection projection = new Projection(contract, reserving);
        Expenses expenses = reserving.assumptions().expenses();
        double reserve = 0;
        for (int y = contract.policy().term(); y >= 0; y--) {
            Projection.Year year = projection.year(y);

            double outgo = 0;
            double carried = 0;
            for (int step = year.periods - 1; step >= 0; step--) {
                if (year.differsFromNext(step) || step == yearEnd) {
                    double discount = reserving.discount(contract.issuePeriod() + year.first + step, y);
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

    /** The value of the benefits less that of the net premiums, which by default pay for them exactly at issue. */
    private void net(Contract contract, OptionalDouble annualPremium, double[] reserves) {
        double[] annuities = new double[reserves.length];
        netValues(contract, reserving, reserves, annuities);
        double instalment = annualPremium.isPresent()
                ? annualPremium.getAsDouble() / contract.policy().frequency()
                : annuities[0] == 0 ? 0 : reserves[0] / annuities[0];
        for (int k = 0; k < reserves.length; k++) {
            reserves[k] -= instalment * annuities[k];
        }
    }

    /** Fills in, for the start of each period, the value of the benefits and that of an instalment of 1. */
    private static void netValues(Contract contract, StepRates rates, double[] benefitValues, double[] annuityValues) {
        Projection projection = new Projection(contract, rates);
        int yearEnd = rates.lastStepOfCalendarYear(contract);
        double benefits = 0;
        double annuity = 0;
        for (int y = contract.policy().term(); y >= 0; y--) {
            Projection.Year year = projection.year(y);
            double outgo = 0;
            double paying = 0;
            double carried = 0;
            for (int step = year.periods - 1; step >= 0; step--) {
                if (year.differsFromNext(step) || step == yearEnd) {
                    double discount = rates.discount(contract.issuePeriod() + year.first + step, y);
                    Expectation e = year.at(step);
                    outgo = e.reachesDueDate() * e.benefit() + e.claims() * discount;
                    paying = year.premiumIsDue(step) ? e.reachesDueDate() * contract.premiumStep(y) : 0;
                    carried = e.stays() * discount;
                }
                benefits = outgo + carried * benefits;
                annuity = paying + carried * annuity;
                if (year.first + step < benefitValues.length) {
                    benefitValues[year.first + step] = benefits;
                    annuityValues[year.first + step] = annuity;
                }
            }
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

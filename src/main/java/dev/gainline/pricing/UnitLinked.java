package dev.gainline.pricing;

import dev.gainline.actuarial.Schedule;

/**
 * A unit-linked contract, by month, after R. E. Lee. Units grow at the expected interest after tax, and are the only
 * reserve. Other cash earns nothing within its month, so the costs of issue fall in the first month's profit.
 *
 * @param allocation the share of a premium, after the fee, that buys units; by policy year
 * @param frontEnd replaces that in the first months
 * @param policyFee for a year, taken from the premiums
 * @param charge a year's management charge on accumulation units
 * @param surrenderDeduction a share of the units that are held, by policy year
 * @param deathMultiple of the units' full value; the product's death benefit is the least that is paid
 */
public record UnitLinked(
        Schedule allocation,
        FrontEnd frontEnd,
        double spread,
        double policyFee,
        double charge,
        CapitalUnits capitalUnits,
        Schedule surrenderDeduction,
        double deathMultiple,
        Commission commission,
        Exits exits,
        Upkeep upkeep)
        implements Design {

    public record FrontEnd(int months, double allocation) {}

    /**
     * Bought by the premiums of the first months, and charged more.
     *
     * @param fundedYears the period of actuarial funding: credit is taken at once for the extra charge until it ends
     */
    public record CapitalUnits(int months, double charge, int fundedYears) {}

    /**
     * Initial commission is a share of the annual premium, earned by the premiums of the first months. On indemnity
     * terms it is paid at once, and a lapse gives back what is not yet earned. Later premiums pay the renewal rate.
     */
    public record Commission(double initial, int months, Terms terms, double renewal) {}

    public enum Terms {
        INDEMNITY,
        AS_EARNED
    }

    /** At a constant force, as in the ledger; or in equal numbers each month, both rates being of those who began the year. */
    public enum Exits {
        COMPOUND,
        EVEN
    }

    /** When the expenses that do not go with a premium are paid. */
    public enum Upkeep {
        MONTHLY,
        ANNIVERSARY
    }

    @Override
    public CashFlows project(ModelPoint point) {
        return new UnitFund(this, point).project();
    }
}

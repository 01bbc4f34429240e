package dev.gainline.actuarial;

/** Assumed expenses. {@code perPolicy} and {@code perThousand} are for a year; only {@code perPolicy} inflates. */
public record Expenses(
        Acquisition acquisition,
        Schedule ofPremium,
        Schedule perPolicy,
        Schedule perThousand,
        double inflation,
        double perDeath,
        double perLapse,
        double perBenefit) {

    public static final Expenses NONE =
            new Expenses(new Acquisition(0, 0, 0), Schedule.ZERO, Schedule.ZERO, Schedule.ZERO, 0, 0, 0, 0);

    public Expenses scaled(double atIssue, double later, double inflationRise) {
        return new Expenses(
                new Acquisition(
                        acquisition.perPolicy * atIssue,
                        acquisition.perThousand * atIssue,
                        acquisition.ofPremium * atIssue),
                ofPremium.map(share -> share * later),
                perPolicy.map(cost -> cost * later),
                perThousand.map(cost -> cost * later),
                inflation + inflationRise,
                perDeath * later,
                perLapse * later,
                perBenefit * later);
    }

    /** Spent once, at issue, and in no reserve. {@code ofPremium} is a share of the annual premium. */
    public record Acquisition(double perPolicy, double perThousand, double ofPremium) {
        public double of(Policy policy) {
            return perPolicy + perThousand * policy.sumAssured().doubleValue() / 1000 + commission(policy);
        }

        /** The part that goes with the premium. */
        public double commission(Policy policy) {
            return ofPremium * policy.annualPremium().doubleValue();
        }
    }
}

package dev.gainline.actuarial;

/** What is assumed about the future, in annual rates. */
public record Assumptions(
        double interest,
        Mortality mortality,
        Schedule lapse,
        LapseTiming lapseTiming,
        Decrements decrements,
        Expenses expenses) {

    public enum LapseTiming {
        UNIFORM,
        PREMIUM_DATES
    }

    /** Whether a lapse rate is of those who survive (independent), or of all who start the step (dependent). */
    public enum Decrements {
        INDEPENDENT,
        DEPENDENT
    }

    /** Interest and mortality alone, as a net premium valuation has them. */
    Assumptions net() {
        return new Assumptions(interest, mortality, Schedule.ZERO, LapseTiming.UNIFORM, decrements, Expenses.NONE);
    }
}

package dev.gainline.actuarial;

/**
 * What is assumed about the future, in annual rates.
 *
 * @param interest varies by policy year only in a profit test, since a block's one fund earns one rate
 */
public record Assumptions(
        Schedule interest,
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

    public Assumptions withLapse(Schedule other) {
        return new Assumptions(interest, mortality, other, lapseTiming, decrements, expenses);
    }

    /** Interest and mortality alone, as a net premium valuation has them. */
    Assumptions net() {
        return new Assumptions(interest, mortality, Schedule.ZERO, LapseTiming.UNIFORM, decrements, Expenses.NONE);
    }
}

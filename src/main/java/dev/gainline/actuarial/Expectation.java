package dev.gainline.actuarial;

/**
 * What one policy, in force at the start of a period, is expected to do in it.
 *
 * <p>The premium (P), expense (E) and survival benefit (B) are due only from a policy that has not left early. Death
 * and lapse figures are probabilities; {@code claims} and {@code surrenders} are benefits weighted by them.
 */
public record Expectation(
        double premium,
        double expense,
        double benefit,
        double earlyDeath,
        double lateDeath,
        double claims,
        double earlyLapse,
        double lateLapse,
        double surrenders) {

    public double deaths() {
        return earlyDeath + lateDeath;
    }

    public double lapses() {
        return earlyLapse + lateLapse;
    }

    /** The chance of reaching the due date. */
    public double reachesDueDate() {
        return 1 - earlyDeath - earlyLapse;
    }

    /** The chance of being in force at the period's end, maturity aside. */
    public double stays() {
        return 1 - deaths() - lapses();
    }
}

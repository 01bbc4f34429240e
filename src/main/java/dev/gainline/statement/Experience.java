package dev.gainline.statement;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Actual against expected. Premiums, expenses and benefits are set against what was due after the actual exits.
 *
 * @param deathStrain what deaths cost beyond the reserves that they release; likewise {@code lapseStrain}
 * @param exitExpenses the part of {@code expenses} that was spent on settling deaths and lapses
 * @param investment published as {@code return}
 */
public record Experience(
        Comparison deaths,
        Comparison lapses,
        Comparison claims,
        Comparison surrenders,
        Comparison deathStrain,
        Comparison lapseStrain,
        Comparison premiums,
        Comparison expenses,
        Comparison exitExpenses,
        Comparison benefits,
        Return investment) {

    public record Comparison(BigDecimal actual, BigDecimal expected) {
        public BigDecimal excess() {
            return actual.subtract(expected);
        }
    }

    /** Expenses, less those of settling. */
    public Comparison runningExpenses() {
        return new Comparison(
                expenses.actual.subtract(exitExpenses.actual), expenses.expected.subtract(exitExpenses.expected));
    }

    /**
     * Rates for the period, not annual ones.
     *
     * @param assumed whether the period has no investment event, and so earns the expected rate
     * @param through the date of its latest investment event
     */
    public record Return(
            BigDecimal actual,
            BigDecimal expected,
            boolean assumed,
            @Nullable LocalDate through) {}
}

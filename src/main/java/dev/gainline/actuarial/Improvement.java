package dev.gainline.actuarial;

import java.util.List;

/**
 * How death rates fall with each calendar year after {@code fromYear}.
 *
 * @param rates for each attained age from {@code fromAge}, the fall in each year after {@code fromYear}. The first and
 *     the last age serve the ages beyond them, and an age's last rate repeats.
 */
public record Improvement(int fromYear, int fromAge, List<Schedule> rates) {
    public Improvement {
        rates = List.copyOf(rates);
    }

    /** What the death rate at an age is multiplied by in a calendar year. */
    public double factor(int age, int calendarYear) {
        Schedule falls = rates.get(Math.max(0, Math.min(age - fromAge, rates.size() - 1)));
        int years = Math.max(0, calendarYear - fromYear);
        int listed = Math.min(years, falls.length());
        double factor = StrictMath.pow(1 - falls.at(listed), years - listed);
        for (int year = 0; year < listed; year++) {
            factor *= 1 - falls.at(year);
        }
        return factor;
    }
}

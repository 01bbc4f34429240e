package dev.gainline.actuarial;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/**
 * A block's accounting periods, numbered from 0 at {@code start}, and below 0 before it.
 *
 * @param start the first of a month
 * @param perYear 12 for calendar months, 1 for twelve-month spans (m)
 */
public record Periods(LocalDate start, int perYear) {

    public boolean yearly() {
        return perYear == 1;
    }

    public int containing(LocalDate date) {
        int months = (date.getYear() - start.getYear()) * 12 + date.getMonthValue() - start.getMonthValue();
        return Math.floorDiv(months, months());
    }

    public LocalDate firstDay(int period) {
        return after(start, period);
    }

    public LocalDate lastDay(int period) {
        return firstDay(period + 1).minusDays(1);
    }

    /** The calendar year that a period begins in. */
    public int calendarYear(int period) {
        return start.getYear() + Math.floorDiv(start.getMonthValue() - 1 + period * months(), 12);
    }

    public int days(int period) {
        return (int) ChronoUnit.DAYS.between(firstDay(period), firstDay(period + 1));
    }

    /** The days of its period that come before the date. */
    public int daysBefore(LocalDate date) {
        return yearly() ? (int) ChronoUnit.DAYS.between(firstDay(containing(date)), date) : date.getDayOfMonth() - 1;
    }

    /** The date some whole periods later, clamped to its month's end. */
    public LocalDate after(LocalDate date, int periods) {
        return date.plusMonths((long) periods * months());
    }

    /** An annual rate of interest as a rate for one period. */
    public double interest(double annual) {
        return yearly() ? annual : StrictMath.pow(1 + annual, 1.0 / perYear) - 1;
    }

    private int months() {
        return 12 / perYear;
    }
}

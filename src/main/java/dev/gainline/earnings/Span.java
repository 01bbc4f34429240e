package dev.gainline.earnings;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Whole months, from the first to the last. A period belongs to the span in which it ends. */
public record Span(YearMonth first, YearMonth last) {
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM", Locale.ENGLISH);

    public static Span of(LocalDate from, LocalDate to) {
        return new Span(YearMonth.from(from), YearMonth.from(to));
    }

    public boolean holds(LocalDate date) {
        YearMonth month = YearMonth.from(date);
        return !month.isBefore(first) && !month.isAfter(last);
    }

    int months() {
        return (int) first.until(last, ChronoUnit.MONTHS) + 1;
    }

    Span earlier(int months) {
        return new Span(first.minusMonths(months), last.minusMonths(months));
    }

    /** It has no months if the two do not meet. */
    Span within(Span other) {
        return new Span(
                first.isAfter(other.first) ? first : other.first, last.isBefore(other.last) ? last : other.last);
    }

    Span with(Span other) {
        return new Span(
                first.isBefore(other.first) ? first : other.first, last.isAfter(other.last) ? last : other.last);
    }

    /** As a report's period may be written. */
    public String key() {
        if (is(Grain.YEAR)) {
            return Integer.toString(first.getYear());
        } else if (is(Grain.QUARTER)) {
            return first.getYear() + "-" + quarter();
        }
        return is(Grain.MONTH) ? first.toString() : first + ".." + last;
    }

    public String label() {
        if (is(Grain.YEAR)) {
            return key();
        } else if (is(Grain.QUARTER)) {
            return quarter() + " " + first.getYear();
        }
        String end = MONTH.format(last) + " " + last.getYear();
        String year = first.getYear() == last.getYear() ? "" : " " + first.getYear();
        return is(Grain.MONTH) ? end : MONTH.format(first) + year + " to " + end;
    }

    private boolean is(Grain grain) {
        return equals(grain.around(first));
    }

    private String quarter() {
        return "Q" + (first.getMonthValue() + 2) / 3;
    }
}

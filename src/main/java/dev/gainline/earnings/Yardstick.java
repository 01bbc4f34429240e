package dev.gainline.earnings;

import dev.gainline.money.MinorUnit;
import dev.gainline.statement.Experience;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The things that are set against what was expected of them. */
enum Yardstick {
    DEATHS(
            Figure.DEATHS,
            Figure.EXPECTED_DEATHS,
            "The number of deaths known so far. Recent months look light until late claims come in."),
    LAPSES(Figure.LAPSES, Figure.EXPECTED_LAPSES, "The number of lapses and surrenders."),
    CLAIMS(Figure.CLAIMS, Figure.EXPECTED_CLAIMS, "Death benefits, by amount."),
    SURRENDERS(Figure.LAPSE_BENEFITS, Figure.EXPECTED_SURRENDERS, "Cash values paid on lapses, by amount."),
    EXPENSES(
            Figure.COUNTED_EXPENSES,
            Figure.EXPECTED_EXPENSES,
            "Expenses booked, against those assumed for the policies that were in force. An open period counts as expected until it has booked more. Chance is judged by how far their ratio usually moves from one period to the next."),
    PREMIUMS(
            Figure.COUNTED_PREMIUMS,
            Figure.EXPECTED_PREMIUMS,
            "Premiums booked, against those due. An open period counts as due until it has booked more."),
    BENEFITS(
            Figure.COUNTED_BENEFITS,
            Figure.EXPECTED_BENEFITS,
            "Annuities, maturities and dividends paid, against those due. An open period counts as due until it has paid more.");

    static final String SECTION = "experience";

    private static final int RATIO_DIGITS = 4;

    final Figure actual;
    final Figure expected;
    final String explanation;

    Yardstick(Figure actual, Figure expected, String explanation) {
        this.actual = actual;
        this.expected = expected;
        this.explanation = explanation;
    }

    static List<Yardstick> thatMatterTo(Account total) {
        return Arrays.stream(values())
                .filter(yardstick -> total.get(yardstick.actual).signum() != 0
                        || total.get(yardstick.expected).signum() != 0)
                .toList();
    }

    /** The same figures as rows, with the rates of return. */
    static Line.Group lines(Account total) {
        List<Line> lines = new ArrayList<>();
        for (Yardstick yardstick : thatMatterTo(total)) {
            lines.add(Line.in(yardstick.key(), yardstick.label(), yardstick.explanation, yardstick.actual)
                    .counting(yardstick.counts() ? Line.Unit.COUNT : Line.Unit.MONEY));
            lines.add(Line.in(
                            yardstick.key() + "Expected",
                            yardstick.label() + " expected",
                            "What the basis expects of the policies that were in force.",
                            yardstick.expected)
                    .counting(yardstick.counts() ? Line.Unit.FRACTION : Line.Unit.MONEY));
        }
        lines.add(rate(
                "return",
                "Return, %",
                "What the fund earned over the period, not as a yearly rate.",
                Experience.Return::actual));
        lines.add(rate(
                "returnExpected",
                "Return expected, %",
                "The basis's rate of interest, for the same time.",
                Experience.Return::expected));
        return new Line.Group(SECTION, "Experience", lines);
    }

    private static Line rate(
            String key, String label, String explanation, Function<Experience.Return, BigDecimal> rate) {
        return Line.of(key, label, explanation, account -> account.percent(rate))
                .counting(Line.Unit.FRACTION)
                .taking(Report.Over.COMPOUND)
                .unlessZero();
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String label() {
        return name().charAt(0) + key().substring(1);
    }

    boolean counts() {
        return this == DEATHS || this == LAPSES;
    }

    Report.Outcome in(Account account, MinorUnit cents) {
        BigDecimal was = counts() ? account.get(actual) : cents.round(account.get(actual));
        BigDecimal due = counts() ? account.get(expected) : cents.round(account.get(expected));
        BigDecimal ratio = due.signum() > 0 ? was.divide(due, RATIO_DIGITS, RoundingMode.HALF_EVEN) : null;

        Chance.Band band = counts()
                ? Chance.ofCount(due)
                : this == EXPENSES ? Chance.ofAmount(due, account.expenseVariance, cents) : null;
        return band == null
                ? new Report.Outcome(was, due, ratio, null, null, null)
                : new Report.Outcome(was, due, ratio, band.low(), band.high(), band.judge(was));
    }
}

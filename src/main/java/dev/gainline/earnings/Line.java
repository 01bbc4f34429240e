package dev.gainline.earnings;

import dev.gainline.money.MinorUnit;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How one row of a report is worked out, and what it means.
 *
 * @param brief its label, for a narrow place
 * @param always whether programs are given it even when it is zero throughout
 */
record Line(
        String key,
        String label,
        String brief,
        String explanation,
        Report.Role role,
        Report.Over over,
        Unit unit,
        boolean always,
        List<String> parts,
        Function<Account, @Nullable BigDecimal> figure) {
    enum Unit {
        MONEY,
        COUNT,
        /** A count that is expected, or a percentage. */
        FRACTION;

        int decimals(MinorUnit cents) {
            return this == MONEY ? cents.digits() : this == COUNT ? 0 : 3;
        }

        /** Fractions keep their digits, so that they too add up. */
        @Nullable
        BigDecimal scaled(@Nullable BigDecimal value, MinorUnit cents) {
            return value == null || this == FRACTION ? value : value.setScale(decimals(cents));
        }
    }

    record Group(String key, String title, List<Line> lines) {}

    static Line of(String key, String label, String explanation, Function<Account, @Nullable BigDecimal> figure) {
        return new Line(
                key, label, label, explanation, Report.Role.ITEM, Report.Over.SUM, Unit.MONEY, true, List.of(), figure);
    }

    static Line in(String key, String label, String explanation, Figure figure) {
        return of(key, label, explanation, account -> account.get(figure));
    }

    static Line out(String key, String label, String explanation, Figure figure) {
        return of(key, label, explanation, account -> account.get(figure).negate());
    }

    Line named(String otherKey, String otherLabel) {
        return new Line(otherKey, otherLabel, otherLabel, explanation, role, over, unit, always, parts, figure);
    }

    Line briefly(String other) {
        return new Line(key, label, other, explanation, role, over, unit, always, parts, figure);
    }

    Line unlessZero() {
        return new Line(key, label, brief, explanation, role, over, unit, false, parts, figure);
    }

    Line as(Report.Role other) {
        return new Line(key, label, brief, explanation, other, over, unit, always, parts, figure);
    }

    Line taking(Report.Over other) {
        return new Line(key, label, brief, explanation, role, other, unit, always, parts, figure);
    }

    Line counting(Unit other) {
        return new Line(key, label, brief, explanation, role, over, other, always, parts, figure);
    }

    Line adding(Report.Role total, List<Line> lines) {
        return new Line(
                key,
                label,
                brief,
                explanation,
                total,
                over,
                unit,
                always,
                lines.stream().map(Line::key).toList(),
                figure);
    }

    @Nullable
    BigDecimal valueIn(Account account, MinorUnit cents) {
        return unit.scaled(figure.apply(account), cents);
    }
}

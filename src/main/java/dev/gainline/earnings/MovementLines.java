package dev.gainline.earnings;

import dev.gainline.statement.Statement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** How the fund, the reserve and the policy count got from their opening to their closing. */
final class MovementLines {
    private static final String STILL_EXPECTED = "Still expected";

    private MovementLines() {}

    static Line.Group fund() {
        return movement(
                "fund",
                "Fund",
                "The cash that the block has built up",
                Line.Unit.MONEY,
                Statement.Position::fund,
                List.of(
                        Line.in(
                                        "transfers",
                                        "Transfers",
                                        "Capital put in, or taken out. It is not profit.",
                                        Figure.TRANSFERS)
                                .unlessZero(),
                        Line.in("premiums", "Premiums", "Premiums booked, less refunds.", Figure.PREMIUMS),
                        Line.out(
                                "expenses",
                                "Expenses",
                                "Expenses booked, with those of settling deaths, lapses and terminations.",
                                Figure.EXPENSES),
                        Line.out(
                                        "benefits",
                                        "Survival benefits",
                                        "Annuities, maturities and dividends, and what was paid on events that do not stand.",
                                        Figure.BENEFITS)
                                .unlessZero(),
                        Line.out(
                                "claims",
                                "Death claims",
                                "Benefits of the deaths that happened in the period, whenever they were paid.",
                                Figure.CLAIMS),
                        Line.out(
                                        "surrenders",
                                        "Surrenders",
                                        "Cash values paid on lapses, and what alterations and terminations paid out, less what they brought in.",
                                        Figure.SURRENDERS)
                                .unlessZero(),
                        Line.in(
                                        "reinsurance",
                                        "Reinsurance",
                                        "What was recovered from reinsurers, less their premiums.",
                                        Figure.REINSURANCE)
                                .unlessZero(),
                        Line.in("investment", "Investment income", "The return on the whole fund.", Figure.INVESTMENT),
                        Line.in(
                                        "pending",
                                        STILL_EXPECTED,
                                        "The net cash that the rest of the open period is expected to bring.",
                                        Figure.PENDING)
                                .unlessZero()));
    }

    static Line.Group reserve() {
        return movement(
                "reserve",
                "Reserve",
                "What is held for the policies in force",
                Line.Unit.MONEY,
                Statement.Position::reserve,
                List.of(
                        Line.in(
                                        "newBusiness",
                                        "New business",
                                        "The reserve of new policies, at issue.",
                                        Figure.RESERVE_NEW)
                                .unlessZero(),
                        Line.out(
                                        "basisChange",
                                        "Changes in assumptions",
                                        "The step from the old basis to the new.",
                                        Figure.BASIS_CHANGE)
                                .unlessZero(),
                        Line.in(
                                "accrual",
                                "Passing of time",
                                "Premiums and interest add to the reserve, and cover, benefits and maturities use it up. This is the net, had no policy left or been altered.",
                                Figure.RESERVE_ACCRUAL),
                        Line.out(
                                "deaths",
                                "Released by deaths",
                                "The closing reserves of the policies that ended in death.",
                                Figure.RESERVE_DEATHS),
                        Line.out(
                                        "lapses",
                                        "Released by lapses",
                                        "The closing reserves of the policies that lapsed.",
                                        Figure.RESERVE_LAPSES)
                                .unlessZero(),
                        Line.out(
                                        "alterations",
                                        "Alterations and terminations",
                                        "The reserves that changes of terms and terminations released, less those that they added.",
                                        Figure.RESERVE_ALTERATIONS)
                                .unlessZero(),
                        Line.in(
                                        "valuation",
                                        ProfitLine.VALUATION.label(),
                                        "The step from the model's reserves to those that the valuation system states.",
                                        Figure.RESERVE_VALUATION)
                                .unlessZero(),
                        Line.out(
                                        "pending",
                                        STILL_EXPECTED,
                                        "What the exits that the open period still expects will release.",
                                        Figure.RESERVE_PENDING)
                                .unlessZero()));
    }

    static Line.Group policies() {
        Line.Group movement = movement(
                "policies",
                "Policies",
                "The number in force",
                Line.Unit.COUNT,
                position -> BigDecimal.valueOf(position.policies()),
                List.of(
                        Line.in("issued", "Issued", "New policies.", Figure.ISSUED),
                        Line.out("deaths", "Deaths", "Deaths that are known so far.", Figure.DEATHS),
                        Line.out("lapses", "Lapses", "Lapses and surrenders, less reinstatements.", Figure.LAPSES),
                        Line.out(
                                        "terminated",
                                        "Terminations",
                                        "Policies that ended in another way, such as those converted or not taken up.",
                                        Figure.TERMINATED)
                                .unlessZero(),
                        Line.out("matured", "Maturities", "Policies that reach the end of their term.", Figure.MATURED)
                                .unlessZero()));
        Line altered = Line.in(
                        "altered",
                        "Alterations (no change in count)",
                        "Changes of terms, such as a policy made paid-up. The policy stays in force.",
                        Figure.ALTERED)
                .counting(Line.Unit.COUNT)
                .unlessZero();
        return new Line.Group(
                movement.key(),
                movement.title(),
                Stream.concat(movement.lines().stream(), Stream.of(altered)).toList());
    }

    private static Line.Group movement(
            String key,
            String title,
            String what,
            Line.Unit unit,
            Function<Statement.Position, BigDecimal> part,
            List<Line> flows) {
        List<Line> lines = new ArrayList<>(List.of(
                Line.of("opening", "Opening", what + ", at the start.", account -> part.apply(account.opening))
                        .taking(Report.Over.FIRST),
                Line.of(
                                "takenOn",
                                "Blocks taken on",
                                "The opening figures of blocks that start later than the report.",
                                account -> part.apply(account.takenOn))
                        .unlessZero(),
                Line.of(
                                "restated",
                                "Restated since reported",
                                "How far the closing figure last reported has moved since.",
                                account -> part.apply(account.restated))
                        .unlessZero()));
        lines.addAll(flows);
        lines.add(Line.of("closing", "Closing", what + ", at the end.", account -> part.apply(account.closing))
                .taking(Report.Over.LAST)
                .adding(Report.Role.TOTAL, lines));
        return new Line.Group(
                key, title, lines.stream().map(line -> line.counting(unit)).toList());
    }
}

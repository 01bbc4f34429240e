package dev.gainline.report;

import dev.gainline.statement.Profit;
import dev.gainline.statement.Statement;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The statement's lines, in the order that an actuary reads them. Outgo is negative, so that each section adds up. */
final class Layout {
    static final List<Line.Section> SECTIONS = List.of(
            section("Profit by source", profitLines(Statement::profit, true)),
            section("Catch-up of closed periods", profitLines(Statement::catchUp, false)),
            section(
                    "Fund",
                    List.of(
                            line(
                                    "Opening",
                                    Line.Span.FIRST,
                                    s -> s.fund().opening().subtract(restatedFund(s))),
                            flow("Restated since reported", Layout::restatedFund)
                                    .unlessZero(),
                            flow("Transfers", s -> s.fund().transfers()).unlessZero(),
                            flow("Premiums", s -> s.fund().premiums()),
                            flow("Expenses", s -> s.fund().expenses().negate()),
                            flow("Survival benefits", s -> s.fund().benefits().negate())
                                    .unlessZero(),
                            flow("Death claims", s -> s.fund().claims().negate()),
                            flow("Surrenders", s -> s.fund().surrenders().negate())
                                    .unlessZero(),
                            flow("Investment income", s -> s.fund().investment()),
                            flow("Still expected", s -> s.fund().pending()).unlessZero(),
                            closing("Closing", s -> s.fund().closing()))),
            section(
                    "At the period's end",
                    List.of(
                            closing("Reserve", s -> s.reserve().closing()),
                            closing("Surplus", s -> s.surplus().closing()),
                            closing(
                                    "Asset share per policy",
                                    s -> s.assetShare().perPolicy()),
                            closing("Reserve per policy", s -> s.assetShare().reservePerPolicy()),
                            closing(
                                    "Policies in force",
                                    s -> BigDecimal.valueOf(s.policies().closing())))),
            section(
                    "Experience",
                    List.of(
                            flow(
                                            "Policies issued",
                                            s -> BigDecimal.valueOf(s.policies().issued()))
                                    .unlessZero(),
                            flow(
                                            "Policies matured",
                                            s -> BigDecimal.valueOf(s.policies().matured()))
                                    .unlessZero(),
                            flow("Deaths", s -> s.experience().deaths().actual()),
                            flow("Deaths expected", s -> s.experience().deaths().expected()),
                            flow("Lapses", s -> s.experience().lapses().actual())
                                    .unlessZero(),
                            flow("Lapses expected", s -> s.experience().lapses().expected())
                                    .unlessZero(),
                            line(
                                    "Return, %",
                                    Line.Span.NONE,
                                    s -> s.experience().investment().actual().movePointRight(2)),
                            line(
                                    "Return expected, %",
                                    Line.Span.NONE,
                                    s -> s.experience().investment().expected().movePointRight(2)))));

    private Layout() {}

    private static List<Line> profitLines(Function<Statement, @Nullable Profit> profit, boolean always) {
        BiFunction<String, Function<Profit, BigDecimal>, Line> of = (label, part) -> new Line(
                label,
                Line.Span.SUM,
                always,
                s -> Optional.ofNullable(profit.apply(s)).map(part).orElse(null));
        return List.of(
                of.apply("Expected", Profit::expected),
                of.apply("New business", Profit::newBusiness).unlessZero(),
                of.apply("Change of basis", Profit::basisChange).unlessZero(),
                of.apply("Interest gain", p -> p.gains().interest()),
                of.apply("Expense gain", p -> p.gains().expense()),
                of.apply("Mortality gain", p -> p.gains().mortality()),
                of.apply("Lapse gain", p -> p.gains().lapse()),
                of.apply("Premium gain", p -> p.gains().premium()).unlessZero(),
                of.apply("Benefit gain", p -> p.gains().benefit()).unlessZero(),
                of.apply("= Book profit", Profit::book),
                of.apply("Interest on surplus", Profit::surplusInterest),
                of.apply("Rounding", Profit::rounding).unlessZero(),
                of.apply("= Total profit", Profit::total));
    }

    private static BigDecimal restatedFund(Statement statement) {
        return statement.openingRestated() == null
                ? BigDecimal.ZERO
                : statement.openingRestated().fund();
    }

    private static Line.Section section(String title, List<Line> lines) {
        return new Line.Section(title, lines);
    }

    private static Line flow(String label, Function<Statement, @Nullable BigDecimal> figure) {
        return line(label, Line.Span.SUM, figure);
    }

    private static Line closing(String label, Function<Statement, @Nullable BigDecimal> figure) {
        return line(label, Line.Span.LAST, figure);
    }

    private static Line line(String label, Line.Span kind, Function<Statement, @Nullable BigDecimal> figure) {
        return new Line(label, kind, true, figure);
    }
}

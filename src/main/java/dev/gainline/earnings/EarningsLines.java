package dev.gainline.earnings;

import dev.gainline.event.Source;
import dev.gainline.statement.Profit;
import dev.gainline.statement.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lays out the profit as insurers disclose it: the {@link ProfitLine}s, with their subtotals. */
final class EarningsLines {
    /** Programs that read CSV and JSON reports can count on these rows, even where they are zero. */
    private static final Set<String> ALWAYS_WRITTEN = Set.of(
            "expected", "newBusiness", "interest", "expense", "mortality", "lapse", "basisChange", "surplusInterest");

    private EarningsLines() {}

    static Line.Group earnings(View view) {
        List<Line> lines = new ArrayList<>(profit(Account::profit));
        if (view == View.REPORTED) {
            Line period = lines.remove(lines.size() - 1)
                    .named("period", "Profit of the period")
                    .as(Report.Role.SUBTOTAL);
            Line catchUp = Line.of(
                            "catchUp",
                            "Prior-period catch-up",
                            "How far periods that were already closed have moved since, through late or corrected events.",
                            account -> account.catchUp.total())
                    .briefly("Catch-up");
            lines.add(period);
            lines.add(catchUp);
            lines.add(Line.of(
                            "total",
                            "Total profit",
                            "The period's own profit, and the catch-up of earlier ones.",
                            Account::totalProfit)
                    .adding(Report.Role.TOTAL, List.of(period, catchUp)));
        }
        return new Line.Group("earnings", "Sources of earnings", lines);
    }

    static Line.Group catchUp() {
        return new Line.Group(
                "catchUp",
                "Catch-up by source",
                profit(account -> account.catchUp).stream()
                        .map(Line::unlessZero)
                        .toList());
    }

    private static List<Line> profit(Function<Account, Profit> of) {
        Line expected = line(ProfitLine.EXPECTED, of);
        Line newBusiness = line(ProfitLine.NEW_BUSINESS, of);
        List<Line> gains = Arrays.stream(Source.values())
                .map(source -> line(ProfitLine.of(source), of).as(Report.Role.DETAIL))
                .toList();
        Line experience = Line.of(
                        "experience",
                        "Experience gains and losses",
                        "What came of things turning out otherwise than expected, from all sources.",
                        of.andThen(profit -> profit.gains().total()))
                .briefly("Experience")
                .adding(Report.Role.GROUP, gains);
        Line basisChange = line(ProfitLine.BASIS_CHANGE, of);
        Line valuation = line(ProfitLine.VALUATION, of);
        Line book = Line.of(
                        "book",
                        "Book profit",
                        "The profit of the policies themselves, before anything earned on surplus.",
                        of.andThen(Profit::book))
                .adding(Report.Role.SUBTOTAL, List.of(expected, newBusiness, experience, basisChange, valuation));
        Line surplus = line(ProfitLine.SURPLUS_INTEREST, of);
        Line rounding = line(ProfitLine.ROUNDING, of);
        Line total = Line.of(
                        "total",
                        "Total profit",
                        "The change in surplus, less transfers. It is taken from the fund and the reserve, and so checks the lines above.",
                        of.andThen(Profit::total))
                .adding(Report.Role.TOTAL, List.of(book, surplus, rounding));
        return Stream.of(
                        List.of(expected, newBusiness, experience),
                        gains,
                        List.of(basisChange, valuation, book, surplus, rounding, total))
                .flatMap(List::stream)
                .toList();
    }

    private static Line line(ProfitLine of, Function<Account, Profit> profit) {
        Line line = Line.of(of.key(), of.label(), of.explanation(), profit.andThen(of::amountIn))
                .briefly(of.brief());
        return ALWAYS_WRITTEN.contains(of.key()) ? line : line.unlessZero();
    }
}

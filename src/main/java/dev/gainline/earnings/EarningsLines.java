package dev.gainline.earnings;

import dev.gainline.event.Source;
import dev.gainline.statement.Profit;
import dev.gainline.statement.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** The profit, in the lines that insurers disclose. */
final class EarningsLines {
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
                    account -> account.catchUp.total());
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

    static String name(Source source) {
        return source.name().charAt(0) + key(source).substring(1);
    }

    static String key(Source source) {
        return source.name().toLowerCase(Locale.ROOT);
    }

    private static List<Line> profit(Function<Account, Profit> of) {
        Line expected = Line.of(
                "expected",
                "Expected profit on business in force",
                "What the policies would have earned had every assumption come true: the margins in the reserve, as they are released.",
                of.andThen(Profit::expected));
        Line newBusiness = Line.of(
                "newBusiness",
                "Impact of new business",
                "The expected cost of selling new policies, and the reserve set up for them. A reserve below zero makes it a gain.",
                of.andThen(Profit::newBusiness));
        List<Line> gains =
                Arrays.stream(Source.values()).map(source -> gain(source, of)).toList();
        Line experience = Line.of(
                        "experience",
                        "Experience gains and losses",
                        "What came of things turning out otherwise than expected, from all sources.",
                        of.andThen(profit -> profit.gains().total()))
                .adding(Report.Role.GROUP, gains);
        Line basisChange = Line.of(
                "basisChange",
                "Changes in assumptions",
                "The reserve that a new basis releases, or takes, on the day that it begins.",
                of.andThen(Profit::basisChange));
        Line book = Line.of(
                        "book",
                        "Book profit",
                        "The profit of the policies themselves, before anything earned on surplus.",
                        of.andThen(Profit::book))
                .adding(Report.Role.SUBTOTAL, List.of(expected, newBusiness, experience, basisChange));
        Line surplus = Line.of(
                "surplusInterest",
                "Earnings on surplus",
                "The return on the part of the fund that is above the reserve.",
                of.andThen(Profit::surplusInterest));
        Line rounding = Line.of(
                        "rounding",
                        "Rounding",
                        "What is left when each line of each period is rounded to the cent.",
                        of.andThen(Profit::rounding))
                .unlessZero();
        Line total = Line.of(
                        "total",
                        "Total profit",
                        "The change in surplus, less transfers. It is taken from the fund and the reserve, and so checks the lines above.",
                        of.andThen(Profit::total))
                .adding(Report.Role.TOTAL, List.of(book, surplus, rounding));
        return Stream.of(
                        List.of(expected, newBusiness, experience),
                        gains,
                        List.of(basisChange, book, surplus, rounding, total))
                .flatMap(List::stream)
                .toList();
    }

    private static Line gain(Source source, Function<Account, Profit> of) {
        String explanation = switch (source) {
            case INTEREST -> "The return earned above the expected one, on the reserve and the period's cash.";
            case EXPENSE -> "Expenses expected, less those booked.";
            case MORTALITY -> "What deaths were expected to cost beyond their reserves, less what they did cost.";
            case LAPSE ->
                "What lapses were expected to cost beyond their reserves, less what they did cost. A lapse that releases more than it pays is a gain today.";
            case PREMIUM -> "Premiums booked, less those due from the policies in force. Arrears are a loss.";
            case BENEFIT -> "Annuities and maturities due, less those paid.";
            case ALTERATION -> "The reserves that alterations and terminations released, less what they paid.";
            case CREDITED -> "Interest expected to be credited to policy accounts, less what was credited.";
            case REINSURANCE -> "Recoveries from reinsurers, less those expected.";
        };
        Line line = Line.of(
                        key(source),
                        name(source),
                        explanation,
                        of.andThen(profit -> profit.gains().from(source)))
                .as(Report.Role.DETAIL);
        return source.compareTo(Source.PREMIUM) >= 0 ? line.unlessZero() : line;
    }
}

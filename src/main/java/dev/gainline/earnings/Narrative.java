package dev.gainline.earnings;

import dev.gainline.event.Source;
import dev.gainline.money.MinorUnit;
import dev.gainline.statement.Experience;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says in a few sentences what drove a result. */
final class Narrative {
    private static final int DRIVERS = 3;
    /** A driver is left out where the largest is more than this many times its size. */
    private static final BigDecimal DWARFED = BigDecimal.TEN;

    private static final BigDecimal WHOLE_UNITS_FROM = BigDecimal.valueOf(1000);

    private final Account account;
    private final String currency;
    private final MinorUnit cents;

    private record Driver(String name, Function<Account, BigDecimal> amount, Supplier<String> cause) {}

    Narrative(Account account, String currency, MinorUnit cents) {
        this.account = account;
        this.currency = currency;
        this.cents = cents;
    }

    List<String> tell(Span span, @Nullable Span before, @Nullable Account previous, Map<String, Account> blocks) {
        List<String> sentences = new ArrayList<>(List.of(headline(span)));
        List<Driver> drivers = largest(driver -> driver.amount.apply(account));
        BigDecimal most = drivers.get(0).amount.apply(account).abs();
        for (Driver driver : drivers.subList(0, DRIVERS)) {
            BigDecimal amount = driver.amount.apply(account);
            if (amount.signum() != 0 && amount.abs().multiply(DWARFED).compareTo(most) >= 0) {
                sentences.add("%s %s %s%s."
                        .formatted(
                                driver.name, amount.signum() > 0 ? "added" : "cost", size(amount), driver.cause.get()));
            }
        }
        if (before != null && previous != null) {
            sentences.add(comparison(before, previous));
        }
        if (!blocks.isEmpty()) {
            sentences.add(extremes(blocks));
        }
        return sentences;
    }

    private String headline(Span span) {
        BigDecimal profit = account.totalProfit();
        return "%s %s a %s of %s %s, against %s expected from the business in force."
                .formatted(
                        span.label(),
                        account.marks.contains(Mark.OPEN) ? "is heading for" : "shows",
                        profit.signum() < 0 ? "loss" : "profit",
                        currency,
                        size(profit),
                        signed(account.get(Figure.EXPECTED)));
    }

    private String comparison(Span before, Account previous) {
        BigDecimal change = account.totalProfit().subtract(previous.totalProfit());
        if (change.signum() == 0) {
            return "The result is the same as in %s.".formatted(before.label());
        }
        Function<Driver, BigDecimal> moved =
                driver -> driver.amount.apply(account).subtract(driver.amount.apply(previous));
        Driver mover = largest(moved).get(0);
        BigDecimal by = moved.apply(mover);
        return "The result is %s %s than in %s%s."
                .formatted(
                        size(change),
                        change.signum() > 0 ? "better" : "worse",
                        before.label(),
                        by.signum() == 0
                                ? ""
                                : "; the largest swing is in %s, %s by %s"
                                        .formatted(
                                                mover.name.toLowerCase(Locale.ROOT),
                                                by.signum() > 0 ? "up" : "down",
                                                size(by)));
    }

    private String extremes(Map<String, Account> blocks) {
        Comparator<Map.Entry<String, Account>> byProfit =
                Comparator.comparing(block -> block.getValue().totalProfit());
        Map.Entry<String, Account> best = Collections.max(blocks.entrySet(), byProfit);
        Map.Entry<String, Account> worst = Collections.min(blocks.entrySet(), byProfit);
        return best.getKey().equals(worst.getKey())
                ? "All %d blocks had the same result.".formatted(blocks.size())
                : "Of %d blocks, %s did best (%s) and %s worst (%s)."
                        .formatted(
                                blocks.size(),
                                best.getKey(),
                                signed(best.getValue().totalProfit()),
                                worst.getKey(),
                                signed(worst.getValue().totalProfit()));
    }

    private List<Driver> largest(Function<Driver, BigDecimal> amount) {
        Stream<Driver> gains =
                Arrays.stream(Source.values()).map(source -> driver(ProfitLine.of(source), of -> of.gain(source)));
        Stream<Driver> others = Stream.of(
                new Driver(
                        ProfitLine.NEW_BUSINESS.brief(),
                        of -> of.get(Figure.NEW_BUSINESS),
                        () -> ", on " + count(account.get(Figure.ISSUED), "policy", "policies")),
                driver(ProfitLine.BASIS_CHANGE, of -> of.get(Figure.BASIS_CHANGE)),
                driver(ProfitLine.VALUATION, of -> of.get(Figure.VALUATION)),
                new Driver(
                        account.surplus().signum() < 0
                                ? "Interest on the deficit"
                                : ProfitLine.SURPLUS_INTEREST.subject(),
                        of -> of.get(Figure.SURPLUS_INTEREST),
                        () -> ""),
                new Driver("The catch-up of closed periods", of -> of.catchUp.total(), () -> ""));
        return Stream.concat(gains, others)
                .sorted(Comparator.comparing(
                                (Driver driver) -> amount.apply(driver).abs())
                        .reversed())
                .toList();
    }

    private Driver driver(ProfitLine line, Function<Account, BigDecimal> amount) {
        return new Driver(line.subject(), amount, () -> switch (line.detail()) {
            case RETURNS -> returns();
            case EXPENSES -> cash(Yardstick.EXPENSES, "expected");
            case DEATHS -> exits(Yardstick.DEATHS, "death") + claims();
            case LAPSES -> exits(Yardstick.LAPSES, "lapse");
            case PREMIUMS -> cash(Yardstick.PREMIUMS, "due");
            case BENEFITS -> cash(Yardstick.BENEFITS, "due");
            case ALTERATIONS -> alterations();
            case VALUATIONS ->
                ": the stated reserves %s relative to the model's"
                        .formatted(account.get(Figure.VALUATION).signum() < 0 ? "rose" : "fell");
            case PERIODS, NONE -> "";
        });
    }

    private String returns() {
        return account.periods.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT,
                        ": the fund earned %.2f%%, against %.2f%% expected",
                        account.percent(Experience.Return::actual),
                        account.percent(Experience.Return::expected));
    }

    private String exits(Yardstick yardstick, String noun) {
        Report.Outcome outcome = yardstick.in(account, cents);
        return String.format(
                Locale.ROOT,
                ": %s against %,." + Report.Outcome.digitsOf(outcome.expected()) + "f expected%s",
                count(outcome.actual(), noun, noun + "s"),
                outcome.expected(),
                chance(outcome));
    }

    private String alterations() {
        BigDecimal altered = account.get(Figure.ALTERED);
        BigDecimal terminated = account.get(Figure.TERMINATED);
        String alterations = count(altered, "alteration", "alterations");
        String terminations = count(terminated, "termination", "terminations");
        if (terminated.signum() == 0) {
            return ": " + alterations;
        }
        return ": " + (altered.signum() == 0 ? terminations : alterations + " and " + terminations);
    }

    private String claims() {
        BigDecimal expected = account.get(Figure.EXPECTED_CLAIMS);
        return expected.signum() == 0
                ? ""
                : "; claims were %s against %s".formatted(size(account.get(Figure.CLAIMS)), size(expected));
    }

    private String cash(Yardstick yardstick, String expected) {
        Report.Outcome outcome = yardstick.in(account, cents);
        return ": they came to %s against %s %s%s"
                .formatted(signed(outcome.actual()), signed(outcome.expected()), expected, chance(outcome));
    }

    private static String chance(Report.Outcome outcome) {
        return outcome.verdict() == null
                ? ""
                : outcome.verdict() == Report.Verdict.WITHIN
                        ? ", which chance can explain"
                        : ", which is beyond chance";
    }

    private static String count(BigDecimal count, String one, String many) {
        return String.format(Locale.ROOT, "%,.0f %s", count, count.compareTo(BigDecimal.ONE) == 0 ? one : many);
    }

    private String size(BigDecimal amount) {
        return signed(amount.abs());
    }

    private String signed(BigDecimal amount) {
        int digits = amount.signum() != 0 && amount.abs().compareTo(WHOLE_UNITS_FROM) < 0 ? cents.digits() : 0;
        return String.format(Locale.ROOT, "%,." + digits + "f", amount);
    }
}

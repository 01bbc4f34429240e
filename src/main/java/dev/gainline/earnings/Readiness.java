package dev.gainline.earnings;

import static java.util.Objects.requireNonNull;

import dev.gainline.actuarial.Periods;
import dev.gainline.event.Definition;
import dev.gainline.event.Refusal;
import dev.gainline.statement.BlockStatus;
import dev.gainline.statement.Experience;
import dev.gainline.statement.Statement;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a close would freeze, and what looks incomplete in it.
 *
 * @param through the end of the last period that it would close
 * @param periods those that are not closed yet; null if there is nothing to do
 * @param obstacle why it cannot be done; null if it can
 * @param profit of those periods; null if events stop short of their end, since a close would then change it
 * @param catchUp how far earlier periods have moved, which the first of these would carry
 */
public record Readiness(
        String block,
        String currency,
        int decimals,
        LocalDate through,
        @Nullable String periods,
        @Nullable String obstacle,
        @Nullable BigDecimal profit,
        BigDecimal catchUp,
        List<String> concerns) {
    /**
     * A block as it stands.
     *
     * @param exceptions the number that are open, and dated by the close or not at all
     */
    public record Evidence(
            Definition definition,
            BlockStatus status,
            List<Statement> restated,
            List<Statement> reported,
            long exceptions) {}

    /** The end of the period that holds a month or, for none, of the first period that is not closed. */
    public static LocalDate through(Periods periods, @Nullable LocalDate closedThrough, @Nullable String month) {
        if (month == null) {
            return periods.lastDay(closedThrough == null ? 0 : periods.containing(closedThrough) + 1);
        } else if (month.equalsIgnoreCase("all") || month.equalsIgnoreCase("ytd")) {
            throw new Refusal("period: expected a month, quarter or year, such as 2025-06, 2025-Q2 or 2025");
        }
        int period = periods.containing(Timeframe.parse(month, LocalDate.EPOCH)
                        .span()
                        .last()
                        .atEndOfMonth()
                        .plusDays(1))
                - 1;
        if (period < 0) {
            throw new Refusal("period: the block's first period ends later, on " + periods.lastDay(0));
        }
        return periods.lastDay(period);
    }

    public static Readiness of(Evidence block, LocalDate through, LocalDate today) {
        Definition definition = block.definition();
        LocalDate closed = block.status().closedThrough();
        LocalDate from = closed == null ? definition.periods().start() : closed.plusDays(1);
        List<Statement> closing = block.restated().stream()
                .filter(s -> !s.from().isBefore(from) && !s.to().isAfter(through))
                .toList();
        BigDecimal zero = definition.cents().zero();
        BigDecimal earlier = block.restated().stream()
                .filter(s -> s.from().isBefore(from))
                .map(s -> s.profit().total())
                .reduce(zero, BigDecimal::add);
        BigDecimal reported = block.reported().stream()
                .map(s -> s.profit().total().add(requireNonNull(s.catchUp()).total()))
                .reduce(zero, BigDecimal::add);
        boolean done = through.isBefore(from);
        return new Readiness(
                definition.block(),
                definition.currency().getCurrencyCode(),
                definition.cents().digits(),
                through,
                done ? null : Span.of(from, through).label(),
                done
                        ? "It is closed through %s already.".formatted(closed)
                        : through.isAfter(today)
                                ? "The period has not ended: its last day is %s.".formatted(through)
                                : null,
                reaches(block.status(), through)
                        ? closing.stream().map(s -> s.profit().total()).reduce(zero, BigDecimal::add)
                        : null,
                earlier.subtract(reported),
                done ? List.of() : concerns(block, closing, through));
    }

    private static List<String> concerns(Evidence block, List<Statement> closing, LocalDate through) {
        List<String> concerns = new ArrayList<>();
        BiConsumer<String, Predicate<Statement>> check = (words, fails) -> {
            List<String> periods = closing.stream()
                    .filter(fails)
                    .map(s -> Span.of(s.from(), s.to()).label())
                    .toList();
            if (!periods.isEmpty()) {
                concerns.add(words.formatted(Caveats.listed(periods)));
            }
        };
        LocalDate clock = block.status().asOf();
        if (!reaches(block.status(), through)) {
            concerns.add("%s. What is still expected up to %s would be reported as not having happened."
                    .formatted(clock == null ? "No event has come yet" : "Events stop at " + clock, through));
        }
        check.accept(
                "No return has come for %s, so the expected one would be reported.",
                s -> s.experience().investment().assumed());
        for (Statement statement : closing) {
            LocalDate earned = statement.experience().investment().through();
            if (earned != null && earned.isBefore(statement.to())) {
                concerns.add("The return for %s runs only through %s."
                        .formatted(Span.of(statement.from(), statement.to()).label(), earned));
            }
        }
        check.accept(
                "No expenses have been booked for %s, though some were expected.",
                s -> missing(s.experience().runningExpenses()));
        check.accept(
                "No premiums have been booked for %s, though some were due.",
                s -> missing(s.experience().premiums()));
        check.accept(
                "No annuities, maturities or dividends have been booked for %s, though some were due.",
                s -> missing(s.experience().benefits()));
        if (block.exceptions() > 0) {
            concerns.add("%d %s open: events that were taken, but do not have their usual effect."
                    .formatted(block.exceptions(), block.exceptions() == 1 ? "exception is" : "exceptions are"));
        }
        if (block.status().state() == BlockStatus.State.WORKING) {
            concerns.add("The block is still working through events, so these figures may yet move.");
        }
        return concerns;
    }

    private static boolean reaches(BlockStatus status, LocalDate date) {
        return status.asOf() != null && !status.asOf().isBefore(date);
    }

    private static boolean missing(Experience.Comparison flow) {
        return flow.actual().signum() == 0 && flow.expected().signum() > 0;
    }
}

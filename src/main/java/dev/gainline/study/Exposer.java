package dev.gainline.study;

import static java.util.Objects.requireNonNull;

import dev.gainline.actuarial.Assumptions;
import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Policy;
import dev.gainline.event.Definition;
import dev.gainline.event.Event;
import dev.gainline.ledger.PolicyFacts;
import dev.gainline.ledger.Standing;
import dev.gainline.study.StudyRequest.Anniversary;
import dev.gainline.study.StudyRequest.Exposure;
import java.time.LocalDate;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts a policy's time in a study into stretches, and says what its basis expects of each. */
final class Exposer {
    private final Definition definition;
    private final StudyRequest request;
    private final boolean calendar;

    Exposer(Definition definition, StudyRequest request) {
        this.definition = definition;
        this.request = request;
        this.calendar = request.exposure() != Exposure.POLICY_YEAR;
    }

    void expose(PolicyFacts facts, BiConsumer<Event.Issue, Stretch> stretches) {
        Standing standing = Standing.of(facts, definition.periods().start());
        Event.Issue issue = standing.issue();
        if (issue != null) {
            expose(issue.terms(), standing.exit(), stretch -> stretches.accept(issue, stretch));
        }
    }

    private void expose(Policy policy, Event.@Nullable Exit exit, Consumer<Stretch> stretches) {
        LocalDate end = earlier(request.to().plusDays(1), policy.maturity());
        LocalDate left =
                exit == null ? end : exit.cause() == Decrement.LAPSE ? dayOfLapse(policy, exit.date()) : exit.date();
        boolean studied = exit != null && exit.cause() == request.cause() && left.isBefore(end);
        LocalDate gone = earlier(left.plusDays(1), end);
        LocalDate from = policy.issued().isAfter(request.from()) ? policy.issued() : request.from();
        while (from.isBefore(gone)) {
            int year = yearOf(policy, from);
            LocalDate anniversary = policy.issued().plusYears(year + 1L);
            LocalDate next = calendar ? earlier(earlier(anniversary, nextPeriod(from)), end) : anniversary;
            boolean leaves = studied && left.isBefore(next);
            LocalDate until = leaves ? next : earlier(next, gone);
            double exposure = days(from, until) / days(policy.issued().plusYears(year), anniversary);
            Assumptions basis = definition.expectedIn(definition.periods().containing(from));
            double expected =
                    request.cause() == Decrement.LAPSE && basis.lapseTiming() == Assumptions.LapseTiming.PREMIUM_DATES
                            ? onDueDates(basis, policy, year, from, earlier(until, end))
                            : evenly(annualRate(basis, policy, year), exposure);
            stretches.accept(new Stretch(year, from, exposure, leaves, expected));
            from = next;
        }
    }

    private double annualRate(Assumptions basis, Policy policy, int year) {
        return request.cause() == Decrement.LAPSE
                ? basis.lapse().at(year)
                : requireNonNull(basis.mortality().forClass(policy.riskClass())).rate(policy.age(), year);
    }

    /** By policy year in proportion, as is the custom. By the calendar as the ledger does, which is unbiased over a short time. */
    private double evenly(double rate, double exposure) {
        return calendar ? 1 - StrictMath.pow(1 - rate, exposure) : rate * exposure;
    }

    private double onDueDates(Assumptions basis, Policy policy, int year, LocalDate from, LocalDate until) {
        int frequency = policy.frequency();
        double stays = 1;
        for (int due = Math.max(1, year * frequency);
                due <= (year + 1) * frequency && due < policy.term() * frequency;
                due++) {
            LocalDate date = dayOfLapse(policy, policy.issued().plusMonths(due * 12L / frequency));
            if (!date.isBefore(from) && date.isBefore(until)) {
                stays *= StrictMath.pow(1 - basis.lapse().at((due - 1) / frequency), 1.0 / frequency);
            }
        }
        return 1 - stays;
    }

    /** A lapse on an anniversary can count as the last moment of the day before. */
    private LocalDate dayOfLapse(Policy policy, LocalDate date) {
        int years = date.getYear() - policy.issued().getYear();
        boolean back = request.anniversary() == Anniversary.ENDED
                && years > 0
                && policy.issued().plusYears(years).equals(date);
        return back ? date.minusDays(1) : date;
    }

    private static int yearOf(Policy policy, LocalDate date) {
        int years = date.getYear() - policy.issued().getYear();
        return policy.issued().plusYears(years).isAfter(date) ? years - 1 : years;
    }

    private LocalDate nextPeriod(LocalDate date) {
        int months = request.exposure().months;
        return date.withDayOfYear(1).plusMonths(((date.getMonthValue() - 1L) / months + 1) * months);
    }

    private static LocalDate earlier(LocalDate one, LocalDate other) {
        return one.isBefore(other) ? one : other;
    }

    private static double days(LocalDate from, LocalDate until) {
        return until.toEpochDay() - from.toEpochDay();
    }
}

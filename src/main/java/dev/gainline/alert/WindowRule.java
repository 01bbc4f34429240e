package dev.gainline.alert;

import dev.gainline.actuarial.CountInterval;
import dev.gainline.event.AlertRules;
import dev.gainline.event.AlertRules.Direction;
import dev.gainline.statement.Alert;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An amount over a rolling window. Its deviation must pass the tolerance, and be more than the block's own scatter
 * explains. It is over once the latest complete periods are within half the tolerance.
 */
final class WindowRule {
    private static final int CALM_PERIODS = 3;
    private static final double GRAVE_TOLERANCES = 3;

    private final Evidence evidence;
    private final AlertRules.Window rule;
    private final Episode.Subject subject;
    private final Strictness strictness;
    private final int sign;
    private final int settled;
    private final int judged;

    WindowRule(Evidence evidence, AlertRules.Window rule, Episode.Subject subject, Strictness strictness) {
        this.evidence = evidence;
        this.rule = rule;
        this.subject = subject;
        this.strictness = strictness;
        this.sign = subject.direction() == Direction.HIGH ? 1 : -1;
        this.settled = evidence.settled(rule.reportedWithin());
        // Cash that is still to be reported can only add to an overrun, but may well make up a shortfall.
        this.judged = subject.rule() == Alert.Rule.ARREARS
                ? settled
                : evidence.periods().size();
    }

    /** {@code seriesFrom} gives what is expected from a period on, or null if that cannot be said yet. */
    List<Episode> episodes(IntFunction<@Nullable Series> seriesFrom) {
        List<Episode> episodes = new ArrayList<>();
        for (int last = 0, fresh = 0; last < judged; last++) {
            int first = Math.max(fresh, last + 1 - rule.periods());
            Series series = seriesFrom.apply(first);
            int start = series == null ? -1 : startOfDeviation(series, first, last);
            if (series != null && start >= 0) {
                int calm = firstCalmAfter(series, last);
                episodes.add(episode(series, start, last, calm));
                if (calm < 0) {
                    break;
                }
                fresh = calm;
                last = calm + calmPeriods() - 1;
            }
        }
        return episodes;
    }

    /** Of the stretches that end the window, the first period of the clearest; −1 if none is enough. */
    private int startOfDeviation(Series series, int first, int last) {
        double allowed = strictness.of(tolerated(points(series, first, last)));
        int start = -1;
        double clearest = 0;
        for (int from = last; from >= first; from--) {
            List<Series.Point> stretch = points(series, from, last);
            double excess = excess(stretch);
            if (excess > allowed
                    && excess / Math.sqrt(stretch.size()) > clearest
                    && Math.abs(sum(stretch, Series.Point::stake))
                            >= strictness.of(rule.bar().materiality())
                    && excess > strictness.of(byChance(series, from, stretch))) {
                start = from;
                clearest = excess / Math.sqrt(stretch.size());
            }
        }
        return start;
    }

    private double byChance(Series series, int from, List<Series.Point> stretch) {
        Scatter scatter = Scatter.before(from, series);
        double looks =
                rule.bar().falseAlarmYears() * evidence.definition().periods().perYear() * rule.periods();
        return scatter == null ? 0 : scatter.reach(stretch, 1 / looks);
    }

    /** −1 while it goes on. */
    private int firstCalmAfter(Series series, int raised) {
        for (int first = raised + 1; first + calmPeriods() <= settled; first++) {
            List<Series.Point> latest = points(series, first, first + calmPeriods() - 1);
            if (excess(latest) <= rule.tolerance() / 2 * sum(latest, Series.Point::weight)) {
                return first;
            }
        }
        return -1;
    }

    private int calmPeriods() {
        return Math.min(CALM_PERIODS, rule.periods());
    }

    private Episode episode(Series series, int start, int raised, int calm) {
        int last = (calm < 0 ? judged : calm) - 1;
        // An open period counts as expected until it has more, which would only water the figures down.
        if (last > raised && last >= settled && sign * series.at(last).excess() <= 0) {
            last--;
        }
        List<Series.Point> points = points(series, start, last);
        double actual = sum(points, Series.Point::actual);
        double expected = sum(points, Series.Point::expected);
        Scatter scatter = Scatter.before(start, series);
        double reach = scatter == null ? 0 : scatter.reach(points, 0.025);
        int delay = subject.rule() == Alert.Rule.ARREARS ? rule.reportedWithin() : 0;
        return new Episode(
                subject,
                new Episode.When(
                        evidence.statement(start).from(),
                        known(evidence.statement(raised).to().plusDays(delay)),
                        known(evidence.statement(last).to()),
                        calm >= 0),
                actual,
                expected,
                scatter == null || expected <= 0
                        ? null
                        : new CountInterval(actual - reach, actual + reach).times(1 / expected),
                sum(points, Series.Point::stake),
                excess(points)
                        > GRAVE_TOLERANCES
                                * Math.max(tolerated(points), rule.tolerance() * sum(points, Series.Point::weight)));
    }

    private LocalDate known(LocalDate date) {
        return date.isAfter(evidence.clock()) ? evidence.clock() : date;
    }

    /** For a whole window of periods like these. */
    private double tolerated(List<Series.Point> points) {
        return rule.tolerance() * rule.periods() * sum(points, Series.Point::weight) / points.size();
    }

    private double excess(List<Series.Point> points) {
        return sign * sum(points, Series.Point::excess);
    }

    private static List<Series.Point> points(Series series, int first, int last) {
        return IntStream.rangeClosed(first, last).mapToObj(series::at).toList();
    }

    private static double sum(List<Series.Point> points, ToDoubleFunction<Series.Point> part) {
        double sum = 0;
        for (Series.Point point : points) {
            sum += part.applyAsDouble(point);
        }
        return sum;
    }
}

package dev.gainline.alert;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * How far one period's deviation, as a share of its weight, usually strays. It goes by the median step between periods,
 * so that neither a lasting shift nor one shock widens it.
 */
record Scatter(double deviation, int steps) {
    private static final int MOST_PERIODS = 25;
    private static final int LEAST_STEPS = 5;

    /** The median distance between two draws of a normal variable, in standard deviations. */
    private static final double MEDIAN_STEP = 0.9539;

    /** Null if too few periods come before that one. */
    static @Nullable Scatter before(int period, Series series) {
        double[] shares = IntStream.range(Math.max(0, period - MOST_PERIODS), period)
                .mapToObj(series::at)
                .filter(point -> point.weight() > 0)
                .mapToDouble(point -> point.excess() / point.weight())
                .toArray();
        double[] steps = IntStream.range(1, shares.length)
                .mapToDouble(at -> Math.abs(shares[at] - shares[at - 1]))
                .toArray();
        return steps.length < LEAST_STEPS
                ? null
                : new Scatter(new Median().evaluate(steps) / MEDIAN_STEP, steps.length);
    }

    /** How far the total of some periods strays upward with a given chance. A median is worth about a third of its steps. */
    double reach(List<Series.Point> points, double chance) {
        double weight = Math.sqrt(points.stream()
                .mapToDouble(point -> point.weight() * point.weight())
                .sum());
        return new TDistribution(1 + steps / 3.0).inverseCumulativeProbability(1 - Math.min(0.5, chance))
                * deviation
                * weight;
    }
}

package dev.gainline.pricing;

import dev.gainline.event.Refusal;
import java.util.List;
import java.util.function.BiFunction;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Lewis's five-factor formula: the profit for each 1,000 is a + b·w + c·w² + d/A + e·w/A, where w is the first year's
 * lapse rate and A the sum assured in thousands.
 */
public record Formula(double a, double b, double c, double d, double e) {
    private static final double THOUSAND = 1000;
    private static final double SINGULAR = 1e-10;

    /** {@code size} is the sum assured, and {@code profit} is for each 1,000 of it. */
    public record Point(double size, double lapse, double profit) {}

    /** By least squares; so through them, if there are five. */
    static Formula fit(List<Point> points) {
        double[] x = solve(points, (w, perThousand) -> new double[] {1, w, w * w, perThousand, w * perThousand});
        return new Formula(x[0], x[1], x[2], x[3], x[4]);
    }

    /** Hayes's, which has no w². */
    static Formula fitLinear(List<Point> points) {
        double[] x = solve(points, (w, perThousand) -> new double[] {1, w, perThousand, w * perThousand});
        return new Formula(x[0], x[1], 0, x[2], x[3]);
    }

    private static double[] solve(List<Point> points, BiFunction<Double, Double, double[]> terms) {
        // In units of the smallest size, so that the test for a singular matrix holds in any currency.
        double unit = points.stream().mapToDouble(Point::size).min().orElseThrow();
        double[][] rows = points.stream()
                .map(point -> terms.apply(point.lapse(), unit / point.size()))
                .toArray(double[][]::new);
        try {
            double[] x = new QRDecomposition(MatrixUtils.createRealMatrix(rows), SINGULAR)
                    .getSolver()
                    .solve(new ArrayRealVector(
                            points.stream().mapToDouble(Point::profit).toArray()))
                    .toArray();
            x[x.length - 2] *= unit / THOUSAND;
            x[x.length - 1] *= unit / THOUSAND;
            return x;
        } catch (MathIllegalArgumentException singular) {
            throw new Refusal(
                    "fiveFactor: the points do not fix the formula; it takes three lapse rates, and two of them at a second size",
                    singular);
        }
    }

    public double perThousand(double size, double lapse) {
        return ofPolicy(size, lapse) * THOUSAND / size;
    }

    double ofPolicy(double size, double lapse) {
        return (a + b * lapse + c * lapse * lapse) * size / THOUSAND + d + e * lapse;
    }

    /** The lapse rate at which size makes no difference: the policy fee is then "perfect". */
    @Nullable
    Double perfectFeeLapse() {
        return Math.abs(e) < SINGULAR ? null : -d / e;
    }

    /** The three-factor form, for one size. */
    Formula atSize(double size) {
        return new Formula(a + d * THOUSAND / size, b + e * THOUSAND / size, c, 0, 0);
    }

    /** The two-factor form, for one lapse rate. */
    Formula atLapse(double lapse) {
        return new Formula(a + b * lapse + c * lapse * lapse, 0, 0, d + e * lapse, 0);
    }

    /** The lapse rate at which the profit at a size is least or most. */
    @Nullable
    Double turningPoint(double size) {
        return Math.abs(c) < SINGULAR ? null : -atSize(size).b / (2 * c);
    }
}

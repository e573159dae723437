package downwind.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/**
 * A user's program: modal DG of degree 2 for u_t + u_x = 0 on [0, 2 pi], periodic, in plain doubles. It shares no code
 * with the product.
 */
final class PlainDg {
    static final double[] GAUSS = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};
    static final double[] LOBATTO = {-1, 0, 1};

    private final int cells;
    private final double h;
    private final double[] mass = {2, 2.0 / 3, 2.0 / 5};
    private double theta = 1;
    private double thetaAtSeam = 1;
    private double[][] u;

    /** Starts from the L2 projection of sin x, which has a closed form. */
    PlainDg(int cells) {
        this.cells = cells;
        h = 2 * Math.PI / cells;
        u = new double[cells][];
        for (int j = 0; j < cells; j++) {
            double x = (j + 0.5) * h;
            u[j] = new double[] {Math.sin(x) * bessel(0), 3 * Math.cos(x) * bessel(1), -5 * Math.sin(x) * bessel(2)};
        }
    }

    /** The spherical Bessel function j_n(h/2), by its series. */
    private double bessel(int n) {
        double term = Math.pow(h / 2, n) / new double[] {1, 3, 15}[n];
        double sum = 0;
        for (int m = 1; m < 20; m++) {
            sum += term;
            term *= -h * h / 8 / (m * (2 * n + 2 * m + 1));
        }
        return sum;
    }

    /** Starts from the parabolas through sin x at the points -a, 0 and a of each cell. */
    PlainDg interpolating(double[] points) {
        double a = points[2];
        for (int j = 0; j < cells; j++) {
            double x = (j + 0.5) * h;
            DoubleUnaryOperator f = s -> Math.sin(x + s * h / 2);
            double curve = (f.applyAsDouble(a) + f.applyAsDouble(-a) - 2 * f.applyAsDouble(0)) / (2 * a * a);
            double slope = (f.applyAsDouble(a) - f.applyAsDouble(-a)) / (2 * a);
            u[j] = new double[] {f.applyAsDouble(0) + curve / 3, slope, 2 * curve / 3};
        }
        return this;
    }

    /** Starts from rows of coefficients. */
    PlainDg from(String csv) {
        u = csv.lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        return this;
    }

    /** The weight of the left trace in the flux. */
    PlainDg flux(double weight) {
        theta = weight;
        return fluxAtSeam(weight);
    }

    PlainDg fluxAtSeam(double weight) {
        thetaAtSeam = weight;
        return this;
    }

    /** Simpson's rule gives P_2 the mass 1. */
    PlainDg lumped() {
        mass[2] = 1;
        return this;
    }

    /** Steps of the Runge-Kutta method with as many stages as its order, which for this problem is Taylor's. */
    PlainDg run(double time, int steps, int order) {
        for (int step = 0; step < steps; step++) {
            double[][] stage = u;
            for (int m = order; m > 0; m--) {
                stage = euler(stage, time / steps / m);
            }
            u = stage;
        }
        return this;
    }

    /** u + dt L v. */
    private double[][] euler(double[][] v, double dt) {
        double[][] next = new double[cells][3];
        for (int j = 0; j < cells; j++) {
            double left = flux(v, j);
            double right = flux(v, (j + 1) % cells);
            double[] rate = {left - right, 2 * v[j][0] - right - left, 2 * v[j][1] - right + left};
            for (int n = 0; n < 3; n++) {
                next[j][n] = u[j][n] + dt * rate[n] * 2 / (h * mass[n]);
            }
        }
        return next;
    }

    /** At the left end of a cell. */
    private double flux(double[][] v, int j) {
        double weight = j == 0 ? thetaAtSeam : theta;
        return weight * value(v[(j + cells - 1) % cells], 1) + (1 - weight) * value(v[j], -1);
    }

    private static double value(double[] c, double s) {
        return c[0] + c[1] * s + c[2] * (1.5 * s * s - 0.5);
    }

    /** The root mean square of the error at the right ends of the cells. */
    double errorAtNodes(double time) {
        double sum = 0;
        for (int j = 0; j < cells; j++) {
            sum += Math.pow(value(u[j], 1) - Math.sin((j + 1) * h - time), 2);
        }
        return Math.sqrt(sum / cells);
    }

    String modes(int digits) {
        return print(u, digits);
    }

    String values(double[] points) {
        return print(
                Arrays.stream(u)
                        .map(c -> Arrays.stream(points).map(s -> value(c, s)).toArray())
                        .toArray(double[][]::new),
                17);
    }

    private static String print(double[][] rows, int digits) {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row)
                        .mapToObj(x -> String.format(Locale.ROOT, "% ." + (digits - 1) + "e", new BigDecimal(x)))
                        .collect(Collectors.joining(" ", "", "\n")))
                .collect(Collectors.joining());
    }
}

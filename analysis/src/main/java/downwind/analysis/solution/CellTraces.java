package downwind.analysis.solution;

import downwind.numeric.array.Real;
import downwind.symbolic.algebra.Matrix;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** A table of cells as polynomials in plain doubles, for comparing its readings. */
final class CellTraces {
    private static final Map<List<Object>, double[][]> CHANGES = new ConcurrentHashMap<>();
    /** Rounded numbers jump by some units of their last place. */
    private static final double UNITS = 3;
    /** Below this the round-off of a run shows. */
    private static final int MOST_DIGITS = 13;

    private final Table values;
    private final Arrangement arrangement;
    private final double[][] change;
    private final int alongY;
    private int digits;

    CellTraces(Table values, Arrangement arrangement, int degree) {
        this.values = values;
        this.arrangement = arrangement;
        alongY = arrangement.cells().size() == 1 ? 1 : degree + 1;
        change = CHANGES.computeIfAbsent(List.of(arrangement.basis(), degree), key -> {
            Matrix<Real> matrix = arrangement.basis().toLegendre(degree);
            return IntStream.rangeClosed(0, degree)
                    .mapToObj(n -> matrix.row(n).stream().mapToDouble(Real::hi).toArray())
                    .toArray(double[][]::new);
        });
    }

    /** Entry [p][q] belongs to P_p(x) P_q(y). */
    double[][] coefficients(int cell) {
        int row = arrangement.row(cell);
        double[][] inX = new double[change.length][alongY];
        for (int column = 0; column < values.columns(); column++) {
            List<Integer> slot = arrangement.slots().get(column);
            double value = values.value(row, column);
            digits = Math.max(digits, values.digits(row, column));
            for (int p = 0; p < change.length; p++) {
                inX[p][alongY == 1 ? 0 : slot.get(1)] += change[p][slot.get(0)] * value;
            }
        }
        if (alongY == 1) {
            return inX;
        }
        double[][] inBoth = new double[alongY][alongY];
        for (int p = 0; p < alongY; p++) {
            for (int q = 0; q < alongY; q++) {
                for (int j = 0; j < alongY; j++) {
                    inBoth[p][q] += change[q][j] * inX[p][j];
                }
            }
        }
        return inBoth;
    }

    /** The relative jump that rounding gives the cells seen so far. Numbers of one or two digits are exact. */
    double noise() {
        return UNITS * Math.pow(10, -(digits < 3 ? MOST_DIGITS : Math.min(digits, MOST_DIGITS)));
    }

    static double meanSquare(double[][] cell) {
        double sum = 0;
        for (int p = 0; p < cell.length; p++) {
            for (int q = 0; q < cell[p].length; q++) {
                sum += cell[p][q] * cell[p][q] / ((2 * p + 1) * (2 * q + 1));
            }
        }
        return sum;
    }

    /** The root mean square of the jump on the face between a cell and the next along an axis. */
    static double jump(double[][] cell, double[][] next, int axis) {
        double sum = 0;
        for (int across = 0; across < cell[0].length; across++) {
            double jump = 0;
            for (int n = 0; n < cell.length; n++) {
                int p = axis == 0 ? n : across;
                int q = axis == 0 ? across : n;
                // P_n(1) = 1, and P_n(-1) = (-1)^n.
                jump += (n % 2 == 0 ? next[p][q] : -next[p][q]) - cell[p][q];
            }
            sum += jump * jump / (2 * across + 1);
        }
        return Math.sqrt(sum);
    }
}

package downwind.numeric.time;

import java.util.Arrays;
import java.util.function.Consumer;

/** The restarted minimal residual method of Saad and Schultz (1986), for a real system, in double. */
final class Gmres {
    // The vectors that are kept, which bounds the memory.
    private static final int RESTART = 30;
    private static final int MAX_RESTARTS = 40;
    // The caller refines a solution in its own precision, so half the digits of double are enough.
    private static final double TOLERANCE = 1e-8;

    private final double[][] basis;
    private final double[] solution;
    // The Hessenberg matrix by columns, made triangular by rotations, and the right side rotated with it.
    private final double[][] columns = new double[RESTART][RESTART + 1];
    private final double[] cos = new double[RESTART];
    private final double[] sin = new double[RESTART];
    private final double[] rotated = new double[RESTART + 1];

    Gmres(int size) {
        basis = new double[RESTART + 1][size];
        solution = new double[size];
    }

    /**
     * Overwrites the right side with the solution, and says whether that was found.
     *
     * @param matrix overwrites a vector with its product
     */
    boolean solve(Consumer<double[]> matrix, double[] right) {
        Arrays.fill(solution, 0);
        double goal = TOLERANCE * Math.sqrt(dot(right, right));
        boolean isSolved = goal == 0;
        for (int restart = 0; restart < MAX_RESTARTS && !isSolved && Double.isFinite(goal); restart++) {
            double[] residual = basis[0];
            System.arraycopy(solution, 0, residual, 0, right.length);
            if (restart > 0) {
                matrix.accept(residual);
            }
            for (int i = 0; i < right.length; i++) {
                residual[i] = right[i] - residual[i];
            }
            isSolved = cycle(matrix, goal);
        }
        System.arraycopy(solution, 0, right, 0, right.length);
        return isSolved;
    }

    /** Improves the solution from its residual, which is the first vector of the basis. */
    private boolean cycle(Consumer<double[]> matrix, double goal) {
        rotated[0] = normalise(basis[0]);
        int count = 0;
        while (count < RESTART && Math.abs(rotated[count]) > goal) {
            extend(matrix, count++);
        }
        for (int n = count - 1; n >= 0; n--) {
            double weight = rotated[n] / columns[n][n];
            add(solution, weight, basis[n]);
            for (int m = 0; m < n; m++) {
                rotated[m] -= weight * columns[n][m];
            }
        }
        return Math.abs(rotated[count]) <= goal;
    }

    /** A step of Arnoldi's method. */
    private void extend(Consumer<double[]> matrix, int n) {
        double[] next = basis[n + 1];
        double[] column = columns[n];
        System.arraycopy(basis[n], 0, next, 0, next.length);
        matrix.accept(next);
        for (int m = 0; m <= n; m++) {
            column[m] = dot(next, basis[m]);
            add(next, -column[m], basis[m]);
        }
        double below = normalise(next);
        for (int m = 0; m < n; m++) {
            double upper = cos[m] * column[m] + sin[m] * column[m + 1];
            column[m + 1] = cos[m] * column[m + 1] - sin[m] * column[m];
            column[m] = upper;
        }
        double diagonal = Math.hypot(column[n], below);
        cos[n] = column[n] / diagonal;
        sin[n] = below / diagonal;
        column[n] = diagonal;
        rotated[n + 1] = -sin[n] * rotated[n];
        rotated[n] *= cos[n];
    }

    /** Returns the length that it had. */
    private static double normalise(double[] x) {
        double length = Math.sqrt(dot(x, x));
        for (int i = 0; i < x.length && length > 0; i++) {
            x[i] /= length;
        }
        return length;
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    static void add(double[] sum, double factor, double[] x) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * x[i];
        }
    }
}

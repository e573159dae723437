package downwind.numeric.array;

import downwind.symbolic.algebra.Matrix;
import java.util.Arrays;
import java.util.stream.Stream;

/** Operations on a field: an array for each mode of each unknown. */
public final class Fields {
    private Fields() {}

    public static Vec[] blank(Vec[] like) {
        return Arrays.stream(like).map(Vec::blank).toArray(Vec[]::new);
    }

    public static Vec[][] blanks(int count, Vec[] like) {
        return Stream.generate(() -> blank(like)).limit(count).toArray(Vec[][]::new);
    }

    public static Vec[] copyOf(Vec[] field) {
        Vec[] copy = blank(field);
        copy(field, copy);
        return copy;
    }

    public static void copy(Vec[] from, Vec[] to) {
        for (int m = 0; m < to.length; m++) {
            to[m].copy(from[m]);
        }
    }

    /** Adds a x to the sum. */
    public static void add(Vec[] sum, Real a, Vec[] x) {
        for (int m = 0; m < sum.length; m++) {
            sum[m].sum(Real.ONE, sum[m], a, x[m]);
        }
    }

    public static Vec[] difference(Vec[] x, Vec[] y) {
        Vec[] difference = copyOf(x);
        add(difference, Real.MINUS_ONE, y);
        return difference;
    }

    /** The sum of weight times term; {@code scratch} has room for one array of each term. */
    public static void combine(Vec[] sum, Weights weights, Vec[][] terms, Vec[] scratch) {
        for (int m = 0; m < sum.length; m++) {
            for (int n = 0; n < terms.length; n++) {
                scratch[n] = terms[n][m];
            }
            sum[m].combine(weights, scratch);
        }
    }

    /** The matrix times the arrays of each cell. */
    public static Vec[] product(Matrix<Real> matrix, Vec[] field) {
        Vec[] product = new Vec[matrix.rows()];
        for (int n = 0; n < product.length; n++) {
            product[n] = field[0].blank();
            product[n].combine(Weights.of(matrix.row(n)), field);
        }
        return product;
    }

    public static double maxAbs(Vec[] field) {
        double max = 0;
        for (Vec mode : field) {
            max = Math.max(max, mode.maxAbs());
        }
        return max;
    }

    /** The modes of one unknown. */
    public static Vec[] component(Vec[] field, int component, int modes) {
        return Arrays.copyOfRange(field, component * modes, (component + 1) * modes);
    }
}

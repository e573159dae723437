package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The matrix of a step for each wave of a batch. A column holds its real parts and then its imaginary ones, each as an
 * array over the waves.
 */
final class WaveStep implements StepMatrix {
    /** How many products {@link #exponential} takes. */
    static final int PRODUCTS = 14;

    // A Taylor step has |z| up to about 3. Halved 9 times, its series is exact in double-double after 12 terms.
    private static final int HALVINGS = 9;
    private static final int TERMS = 12;
    // Paterson and Stockmeyer's rule is Horner's in this power.
    private static final int STRIDE = 3;
    // Far below double-double. Damped waves fall off without bound, and zeros are faster than subnormal numbers.
    private static final double NEGLIGIBLE = 1e-100;

    private final Vec[][] columns;

    private WaveStep(Vec[][] columns) {
        this.columns = columns;
    }

    /** exp(step A), for a step that the Taylor series can take. The columns of A are overwritten. */
    static WaveStep exponential(Vec[][] rate, Real step) {
        Real shortest = step.multiply(Math.scalb(1.0, -HALVINGS));
        Arrays.stream(rate).flatMap(Arrays::stream).forEach(entry -> entry.scale(shortest, entry));
        List<WaveStep> powers = new ArrayList<>(List.of(new WaveStep(rate)));
        while (powers.size() < STRIDE) {
            powers.add(powers.get(0).after(powers.get(powers.size() - 1)));
        }
        // It is exp - 1 that is squared, as 2F + F^2. With the 1, each squaring would double the round-off.
        WaveStep change = new WaveStep(Fields.blanks(rate.length, rate[0]));
        for (int n = TERMS; n > 0; n--) {
            if (n % STRIDE == 0 && n < TERMS) {
                change = powers.get(STRIDE - 1).after(change);
            }
            change.add(Real.ONE.divide(Real.from(Rational.factorial(n))), powers.get((n - 1) % STRIDE));
        }
        for (int n = 0; n < HALVINGS; n++) {
            WaveStep doubled = change.after(change);
            doubled.add(Real.of(2), change);
            change = doubled;
        }
        Vec one = Precision.DOUBLE_DOUBLE.tabulate(rate[0][0].length(), wave -> Real.ONE);
        for (int m = 0; m < rate.length; m++) {
            change.columns[m][m].sum(Real.ONE, change.columns[m][m], Real.ONE, one);
        }
        return change;
    }

    private void add(Real weight, WaveStep other) {
        for (int m = 0; m < columns.length; m++) {
            Fields.add(columns[m], weight, other.columns[m]);
        }
    }

    private WaveStep after(WaveStep first) {
        return new WaveStep(Arrays.stream(first.columns).map(this::times).toArray(Vec[][]::new));
    }

    private Vec[] times(Vec[] vector) {
        int size = columns.length;
        Vec[] product = Fields.blank(vector);
        Vec negated = vector[0].blank();
        for (int m = 0; m < size; m++) {
            negated.scale(Real.MINUS_ONE, vector[size + m]);
            for (int n = 0; n < size; n++) {
                product[n].addProduct(columns[m][n], vector[m]);
                product[n].addProduct(columns[m][size + n], negated);
                product[size + n].addProduct(columns[m][n], vector[size + m]);
                product[size + n].addProduct(columns[m][size + n], vector[m]);
            }
        }
        for (Vec entry : product) {
            entry.tidy();
            for (int wave = 0; wave < entry.length(); wave++) {
                if (Math.abs(entry.hi(wave)) < NEGLIGIBLE) {
                    entry.set(wave, 0, 0);
                }
            }
        }
        return product;
    }

    @Override
    public int storedColumns() {
        return columns.length;
    }

    @Override
    public WaveStep squared() {
        return after(this);
    }

    /** Each vector is laid out as a column is, in one array. */
    @Override
    public List<Vec> times(List<Vec> vectors) {
        Vec[] arrays = Fields.blank(columns[0]);
        int waves = arrays[0].length();
        List<Vec> products = new ArrayList<>();
        for (Vec vector : vectors) {
            for (int n = 0; n < arrays.length; n++) {
                arrays[n].copy(vector, n * waves, 0, waves);
            }
            Vec[] product = times(arrays);
            Vec joined = vector.blank();
            for (int n = 0; n < arrays.length; n++) {
                joined.copy(product[n], 0, n * waves, waves);
            }
            products.add(joined);
        }
        return products;
    }
}

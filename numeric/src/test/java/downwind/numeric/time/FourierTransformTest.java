package downwind.numeric.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FourierTransformTest {
    private static final int STRIDE = 3;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 8, 18, 60})
    void theFastTransformIsTheSum(int length) {
        int size = 2 * length * STRIDE;
        double[] x = new Random(1).doubles(size).toArray();
        double[] y = new Random(2).doubles(size).toArray();
        double[] re = x.clone();
        double[] im = y.clone();
        new FourierTransform(length, STRIDE).apply(re, im, new double[size], new double[size]);
        for (int at = 0; at < size; at++) {
            int wave = at / STRIDE % length;
            double sumRe = 0;
            double sumIm = 0;
            for (int n = 0; n < length; n++) {
                int from = at + (n - wave) * STRIDE;
                double angle = 2 * Math.PI * wave * n / length;
                sumRe += x[from] * Math.cos(angle) + y[from] * Math.sin(angle);
                sumIm += y[from] * Math.cos(angle) - x[from] * Math.sin(angle);
            }
            assertThat(re[at]).isCloseTo(sumRe, within(1e-12));
            assertThat(im[at]).isCloseTo(sumIm, within(1e-12));
        }
    }
}

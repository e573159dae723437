package downwind.analysis.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtrapolationTest {
    private static Estimate limit(DoubleUnaryOperator y, double noise, double scale, int... cells) {
        return Extrapolation.limit(
                Arrays.stream(cells)
                        .mapToObj(n -> new Extrapolation.Point(1.0 / n, y.applyAsDouble(1.0 / n), noise))
                        .toList(),
                scale,
                1);
    }

    @Test
    void aSmoothFunctionGivesItsLimitSharply() {
        Estimate limit = limit(h -> Math.exp(3 * h), 0, 0, 17, 30, 41, 100, 150);
        assertThat(limit.gap(1)).isLessThan(limit.uncertainty());
        assertThat(limit.uncertainty()).isLessThan(1e-4);
    }

    /** The cubic term vanishes on all three meshes, so that T_1 = T_2 = 0.9. */
    @Test
    void aStepThatVanishesByChanceIsNotTrusted() {
        Estimate limit = limit(h -> 0.9 + h + (1 - 5 * h) * (1 - 10 * h) * (1 - 20 * h) / 200, 0, 0, 5, 10, 20);
        assertThat(limit.gap(0.905)).isBetween(0.004, limit.uncertainty());
    }

    @Test
    void anApproachLikeARootIsCovered() {
        Estimate limit = limit(h -> 1 + Math.sqrt(h), 0, 0, 10, 20, 40, 80, 160, 320);
        assertThat(limit.gap(1)).isBetween(0.01, limit.uncertainty());
    }

    @Test
    void rowsThatHappenToMeetOnCoarseMeshesProveNothing() {
        assertThat(limit(h -> 1, 0, 10, 5, 10).uncertainty()).isGreaterThan(0.2);
        assertThat(limit(h -> 1, 0, 10, 500, 1000).uncertainty()).isLessThan(1e-3);
    }

    @Property(seed = "1", tries = 2000)
    void theUncertaintyHoldsTheLimitOfANoisySeries(@ForAll long seed) {
        Random random = new Random(seed);
        double scale = 1 + 5 * random.nextDouble();
        double noise = Math.pow(10, -2 - 6 * random.nextDouble());
        double[] a = random.doubles(6, -0.25, 0.25).toArray();
        DoubleUnaryOperator y = h -> 1
                + noise * (2 * random.nextDouble() - 1)
                + IntStream.range(0, a.length)
                        .mapToDouble(j -> a[j] * Math.pow(scale * h, j + 1))
                        .sum();
        int[] cells =
                IntStream.range(0, 2 + random.nextInt(4)).map(i -> 20 << i).toArray();
        Estimate limit = limit(y, noise, scale, cells);
        assertThat(limit.gap(1)).isLessThanOrEqualTo(limit.uncertainty());
    }

    @ParameterizedTest
    @CsvSource({
        "0.515599,0.093,0.5,0.2",
        "2.1633,0.00021,2.1633,0.0003",
        "5033.61,14,5.03E+3,2E+1",
        "1,0.0095,1.00,0.01"
    })
    void onlyKnownDigitsAreKept(double value, double uncertainty, String digits, String bound) {
        assertThat(new Estimate(value, uncertainty).rounded())
                .isEqualTo(new Estimate.Rounded(new BigDecimal(digits), new BigDecimal(bound)));
    }
}

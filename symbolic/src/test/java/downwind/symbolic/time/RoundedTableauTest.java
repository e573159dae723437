package downwind.symbolic.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.fourier.CflLimit;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.fourier.Schemes;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundedTableauTest {
    private static final String MERSON =
            "0 0 0 0 0; 1/3 0 0 0 0; 1/6 1/6 0 0 0; 1/8 0 3/8 0 0; 1/2 0 -3/2 2 0; 1/6 0 0 2/3 1/6";
    private static final String GAUSS = "5/36 2/9-sqrt(15)/15 5/36-sqrt(15)/30; 5/36+sqrt(15)/24 2/9 5/36-sqrt(15)/24;"
            + "5/36+sqrt(15)/30 2/9+sqrt(15)/15 5/36; 5/18 4/9 5/18";
    private static final String RADAU = "(88-7*sqrt(6))/360 (296-169*sqrt(6))/1800 (-2+3*sqrt(6))/225;"
            + "(296+169*sqrt(6))/1800 (88+7*sqrt(6))/360 (-2-3*sqrt(6))/225;"
            + "(16-sqrt(6))/36 (16+sqrt(6))/36 1/9; (16-sqrt(6))/36 (16+sqrt(6))/36 1/9";
    private static final String DORMAND_PRINCE = "0 0 0 0 0 0; 1/5 0 0 0 0 0; 3/40 9/40 0 0 0 0;"
            + "44/45 -56/15 32/9 0 0 0;"
            + "19372/6561 -25360/2187 64448/6561 -212/729 0 0; 9017/3168 -355/33 46732/5247 49/176 -5103/18656 0;"
            + "35/384 0 500/1113 125/192 -2187/6784 11/84";
    // Three steps of the midpoint rule: |R(iy)| = 1, which its order does not imply.
    private static final String SYMMETRIC = "1/14 0 0; 1/7 3/14 0; 1/7 3/7 3/14; 1/7 3/7 3/7";

    /** A method in exact numbers, with its orders from the literature. */
    private record Known(Tableau exact, int order, int linearOrder) {}

    private static final List<Known> METHODS = List.of(
            new Known(Tableau.named("ssprk3"), 3, 3),
            new Known(Tableau.named("rk4"), 4, 4),
            new Known(Tableau.named("ssprk43"), 3, 3),
            new Known(Tableau.named("taylor5"), 2, 5),
            new Known(read("0 0; 2/3 0; 1/4 3/4"), 2, 2),
            new Known(read(MERSON), 4, 4),
            new Known(read(DORMAND_PRINCE), 5, 5),
            new Known(read(GAUSS), 6, 6),
            new Known(read(RADAU), 5, 5),
            new Known(read(SYMMETRIC), 2, 2),
            new Known(read("0 0 0; 5/24 1/3 -1/24; 1/6 2/3 1/6; 1/6 2/3 1/6"), 4, 4),
            new Known(read("1/6 -1/3 1/6; 1/6 5/12 -1/12; 1/6 2/3 1/6; 1/6 2/3 1/6"), 4, 4),
            new Known(read("1-sqrt(2)/2 0; sqrt(2)/2 1-sqrt(2)/2; sqrt(2)/2 1-sqrt(2)/2"), 2, 2));

    private static Tableau read(String rows) {
        try {
            Path file = Files.writeString(Files.createTempFile("tableau", ".txt"), rows.replace(';', '\n'));
            try {
                return Tableau.read(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static String text(Tableau method, boolean timed, Function<Rational, String> print) {
        List<List<Rational>> rows = new ArrayList<>();
        for (int i = 0; i < method.stages(); i++) {
            rows.add(Stream.concat(Stream.of(method.c(i)).filter(c -> timed), method.a().get(i).stream())
                    .toList());
        }
        rows.add(method.b());
        return rows.stream()
                .map(row -> row.stream().map(print).collect(Collectors.joining(" ")))
                .collect(Collectors.joining(";"));
    }

    /** With 4 to 17 digits, rounded or cut off, in one of the ways that programs and papers print. */
    private static String printed(Tableau method, Random random) {
        int digits = 4 + random.nextInt(14);
        RoundingMode mode = random.nextBoolean() ? RoundingMode.HALF_EVEN : RoundingMode.DOWN;
        Function<Rational, BigDecimal> significant = value -> value.round(30).round(new MathContext(digits, mode));
        List<Function<Rational, String>> styles = List.of(
                value -> value.round(30).setScale(digits, mode).toPlainString(),
                value -> significant.apply(value).stripTrailingZeros().toPlainString(),
                value -> significant.apply(value).scaleByPowerOfTen(1).toPlainString() + "e-01",
                value -> value.denominator().bitLength() < 3
                        ? value.toString()
                        : significant.apply(value).toPlainString());
        return text(method, random.nextBoolean(), styles.get(random.nextInt(styles.size())));
    }

    @Property(seed = "5", tries = 100, shrinking = ShrinkingMode.OFF)
    void aRoundedMethodHasTheOrderAndTheStabilityFunctionOfTheExactOne(@ForAll long seed) {
        Random random = new Random(seed);
        Known known = METHODS.get(random.nextInt(METHODS.size()));
        String text = printed(known.exact, random);
        Tableau rounded = read(text);
        assertThat(List.of(rounded.order(), rounded.linearOrder()))
                .as(text)
                .containsExactly(known.order, known.linearOrder);
        assertThat(rounded.warning()).as(text).isEmpty();
        for (Function<Tableau, Polynomial> part :
                List.<Function<Tableau, Polynomial>>of(Tableau::numerator, Tableau::denominator)) {
            Polynomial found = part.apply(rounded);
            assertThat(found.degree())
                    .as(text)
                    .isEqualTo(part.apply(known.exact).degree());
            for (int n = 0; n <= found.degree(); n++) {
                int power = n;
                Function<Tableau, Double> gap = other -> Math.abs(
                        part.apply(other).subtract(found).coefficient(power).doubleValue());
                double uncertainty =
                        rounded.neighbours().stream().mapToDouble(gap::apply).sum() / 2;
                assertThat(gap.apply(known.exact)).as(text).isLessThanOrEqualTo(uncertainty);
            }
        }
    }

    @Property(seed = "7", tries = 8, shrinking = ShrinkingMode.OFF)
    void aRoundedMethodHasTheVerdictAndTheLimitOfTheExactOne(@ForAll long seed) {
        Random random = new Random(seed);
        Tableau method = METHODS.get(random.nextInt(METHODS.size())).exact;
        LinearScheme scheme = Schemes.operator(
                random.nextInt(2), List.of("-Dm", "-Dc", "Dp*Dm").get(random.nextInt(3)));
        String text = printed(method, random);
        CflLimit exact = scheme.withTime(method).cfl();
        CflLimit rounded = scheme.withTime(read(text)).cfl();
        assertThat(rounded.verdict()).as(text).isEqualTo(exact.verdict());
        assertThat(rounded.power()).as(text).isEqualTo(exact.power());
        assertThat(rounded.uncertainty()).as(text).isLessThan(0.02);
        assertThat(rounded.limit()).as(text).isCloseTo(exact.limit(), within(rounded.uncertainty() + 1e-11));
    }

    @Property(seed = "9", tries = 40, shrinking = ShrinkingMode.OFF)
    void aWrongDigitDrawsTheWarning(@ForAll long seed) {
        Random random = new Random(seed);
        // In some methods of lower order an entry is free, and a wrong digit there gives another method of that order.
        List<Known> methods = METHODS.stream().filter(known -> known.order >= 5).toList();
        Tableau method = methods.get(random.nextInt(methods.size())).exact;
        String[] cells = text(
                        method,
                        false,
                        value -> value.round(10).stripTrailingZeros().toPlainString())
                .split("(?=[ ;])|(?<=[ ;])", -1);
        int wrong = 2 * random.nextInt(cells.length / 2 + 1);
        while (!cells[wrong].matches(".*\\d{8}")) {
            wrong = 2 * random.nextInt(cells.length / 2 + 1);
        }
        cells[wrong] = new BigDecimal(cells[wrong])
                .add(BigDecimal.ONE.movePointLeft(4 + random.nextInt(3)))
                .toPlainString();
        Tableau typo = read(String.join("", cells));
        assertThat(typo.order()).as(String.join("", cells)).isLessThan(method.order());
        assertThat(typo.warning().orElseThrow()).contains("look for a typo");
    }

    /** Merson's R ends in z^5/144, which cancels the y^6 of |R(iy)|^2: it is 1 - y^8/1728 + y^10/20736. */
    @Test
    void aTermOfTheImaginaryGrowthThatIsZeroWithinTheRoundingIsZero() {
        Tableau merson = read(text(read(MERSON), false, value -> value.round(5).toPlainString()));
        assertThat(merson.numerator().coefficient(5)).isEqualTo(Rational.of(1, 144));
        assertThat(Schemes.operator(0, "-Dc").withTime(merson).cfl().limit()).isCloseTo(Math.sqrt(12), within(1e-10));
    }

    @Test
    void aSymmetricMethodStaysSymmetric() {
        Tableau rounded =
                read(text(read(SYMMETRIC), false, value -> value.round(4).toPlainString()));
        Rational z = Rational.of(3);
        assertThat(rounded.numerator().at(z)).isEqualTo(rounded.denominator().at(z.negate()));
        assertThat(rounded.meant().isDetermined()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        // The theta method is of order 2 at 1/2 only, and no rounding of 1/2 gives these.
        "0.4999; 1, 1",
        "0.51; 1, 1",
        "0.5000; 1, 2",
        // The 0.25 is as exact as the long decimals, so it cannot make up for the 0.2501.
        "0 0 0; 1 0 0; 0.25 0.2501 0; 0.1666666667 0.1666666667 0.6666666667, 1",
        "0 0 0; 1 0 0; 0.25 0.25 0; 0.1666667 1/6 0.6666666666666666, 3",
        "0.292893 0; 1-0.292893 0.292893; 1-0.292893 0.292893, 2"
    })
    void eachEntryHasTheSlackOfItsDigits(String rows, int order) {
        assertThat(read(rows).order()).isEqualTo(order);
    }

    @Test
    void theTypedNumbersAreKeptAndCanBeTakenAtTheirWord() {
        Tableau rounded = read("0 0 0; 1 0 0; 0.25 0.25 0; 0.1667 0.1667 0.6667");
        assertThat(rounded.b().get(0)).isEqualTo(Rational.of(1667, 10_000));
        assertThat(rounded.numerator()).isEqualTo(Tableau.named("ssprk3").numerator());
        assertThat(rounded.roundingDefect()).isCloseTo(1e-4, within(1e-18));
        assertThat(rounded.roundingNote().orElseThrow()).contains("4 digits", "below 1.0e-04");
        assertThat(rounded.literal().order()).isZero();
        assertThat(rounded.literal().numerator().coefficient(1)).isEqualTo(Rational.of(10_001, 10_000));
        assertThat(rounded.literal().warning().orElseThrow()).contains("narrowly misses order 3");
    }

    @Test
    void fractionsRootsAndDecimalsThatEndAreNotRounded() {
        String threeEighths = "0 0 0 0; 1/3 0 0 0; -1/3 1 0 0; 1 -1 1 0; 0.125 0.375 0.375 0.125";
        for (Tableau exact : List.of(Tableau.named("linear-ssp15"), read(GAUSS), read(threeEighths))) {
            assertThat(exact.literal()).isSameAs(exact);
            assertThat(exact.roundingDefect()).isZero();
            assertThat(exact.roundingNote()).isEmpty();
        }
    }
}

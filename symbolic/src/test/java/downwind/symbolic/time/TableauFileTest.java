package downwind.symbolic.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.fourier.Schemes;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TimeLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TableauFileTest {
    private static final Path RESOURCES = Path.of("src/test/resources");
    private static final String SSPRK3 = "0 0 0; 1 0 0; 1/4 1/4 0; 1/6 1/6 2/3";
    private static final Map<String, String> BUTCHER = Map.of(
            "ssprk3", SSPRK3,
            "rk4", "0 0 0 0; 1/2 0 0 0; 0 1/2 0 0; 0 0 1 0; 1/6 1/3 1/3 1/6",
            "gauss2", "1/4 1/4-sqrt(3)/6; 1/4+sqrt(3)/6 1/4; 1/2 1/2",
            "williamson", "0 0 0; 1/3 0 0; -3/16 15/16 0; 1/6 3/10 8/15");

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("method.txt"), text);
    }

    private Path rows(String text) throws IOException {
        return file(text.replace(';', '\n'));
    }

    private static FileReading reading(Tableau method) {
        return method.reading().orElseThrow();
    }

    private static double[] entries(Tableau method) {
        return Stream.concat(method.a().stream(), Stream.of(method.b()))
                .flatMap(List::stream)
                .mapToDouble(Rational::doubleValue)
                .toArray();
    }

    @Test
    void aLongMethodWithManyDigitsHasItsOrder() {
        Tableau method = Tableau.read(RESOURCES.resolve("feagin10.txt"), TableOptions.DETECT);
        assertThat(List.of(method.stages(), method.order())).containsExactly(17, 10);
        assertThat(method.warning()).isEmpty();
    }

    @Test
    void aBlankInAnAlignedTableauIsZero() throws IOException {
        Tableau classical = Tableau.read(file("""
                Classical RK4
                 0   |
                 1/2 | 1/2
                 1/2 |      1/2
                 1   |           1
                _____|____________________
                     | 1/6  1/3  1/3  1/6
                """), TableOptions.DETECT);
        assertThat(entries(classical)).isEqualTo(entries(Tableau.named("rk4")));
        Tableau merson = Tableau.read(file("""
                 0   |
                 1/3 | 1/3
                 1/3 | 1/6   1/6
                 1/2 | 1/8         3/8
                 1   | 1/2        -3/2   2
                _____|______________________________
                     | 1/6               2/3   1/6
                     | 1/10        3/10  2/5   1/5
                """), TableOptions.DETECT);
        assertThat(merson.order()).isEqualTo(4);
        assertThat(reading(merson).embeddedOrder()).hasValue(3);
    }

    /** The limits are for upwind DG of degree 2, and come from a separate program. */
    @ParameterizedTest
    @CsvSource({
        "bs32-pair, butcher, 4, 3, 0.20975358",
        "cash-karp-pair, butcher, 6, 5,",
        "ck54-2n, 2n, 5, 4, 0.35204021",
        "gauss2-spaced, butcher, 2, 4, Infinity",
        "gauss3-10digits, butcher, 3, 6,",
        "gauss4-double, butcher, 4, 8,",
        "gauss5-double, butcher, 5, 10,",
        "indexed-list, butcher, 3, 3,",
        "julia-rationals, butcher, 3, 3,",
        "labelled-blocks, butcher, 3, 3,",
        "no-zero-row-ssprk3, butcher, 3, 3,",
        "nodepy-print, butcher, 3, 3,",
        "numpy-print, butcher, 3, 3,",
        "polynomial-row, polynomial, 5, 4, 0.35204021",
        "rk3-seven-digits, butcher, 3, 3,",
        "rk4-diagonal-typo, butcher, 4, 1,",
        "shu-osher-side-by-side, shu-osher, 3, 3,",
        "shu-osher-ssprk3, shu-osher, 3, 3,",
        "ssprk53-14digits, butcher, 5, 3, 0.40607630"
    })
    void readsTheSamples(String name, String layout, int stages, int order, Double limit) {
        Tableau method = Tableau.read(RESOURCES.resolve("tableaux/" + name + ".txt"));
        assertThat(reading(method).layout().word()).isEqualTo(layout);
        assertThat(method.stages()).isEqualTo(stages);
        assertThat(method.isPolynomial() ? method.linearOrder() : method.order())
                .isEqualTo(order);
        assertThat(method.warning().isPresent()).isEqualTo(name.matches("cash-karp.*|.*typo"));
        if (stages == 3 && method.isExplicit()) {
            assertThat(entries(method)).containsExactly(entries(Tableau.named("ssprk3")), within(1e-7));
        }
        if (limit != null) {
            assertThat(Schemes.upwind(2).withTime(method).cfl().limit()).isCloseTo(limit, within(1e-8));
        }
    }

    /** Each starts with a line "=== method layout | what is special". */
    static List<Arguments> spellings() throws IOException {
        return Stream.of(Files.readString(RESOURCES.resolve("time-layouts.txt")).split("(?m)^=== ", -1))
                .skip(1)
                .map(part -> Arguments.of((Object[]) part.split("\\R", 2)))
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spellings")
    void eachSpellingGivesItsMethodWithTheLayoutNamedOrNot(String title, String text) throws IOException {
        String[] words = title.split(" ", -1);
        TimeLayout layout = TimeLayout.named(words[1]);
        Tableau expected = Tableau.read(rows(BUTCHER.get(words[0])));
        Path file = file(text);
        for (Tableau method : List.of(Tableau.read(file), Tableau.read(file, TableOptions.DETECT, layout))) {
            assertThat(reading(method).layout()).isEqualTo(layout);
            assertThat(method.warning()).isEmpty();
            assertThat(method.numerator()).isEqualTo(expected.numerator());
            if (layout != TimeLayout.POLYNOMIAL) {
                assertThat(method.order()).isEqualTo(expected.order());
                assertThat(entries(method)).containsExactly(entries(expected), within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1/2 1/2 0, 2, ''",
        "-1/3 -1/3 2/3, 2, ''",
        "1/3 1/3 -2/3, 2, ''",
        "1/2 1/4 0 1/4, 2, ''",
        "1/2 0.501 0, 0, miss the sum 1 by 1.0e-03",
        "0.499 0.501 0, 1, narrowly misses order 2"
    })
    void theSecondRowOfWeightsIsCheckedButDoesNotStep(String second, int order, String warning) throws IOException {
        Tableau pair = Tableau.read(rows("A;" + SSPRK3.replace("; 1/6", "; b 1/6") + "; bhat " + second));
        assertThat(pair.b()).isEqualTo(Tableau.named("ssprk3").b());
        assertThat(reading(pair).embeddedOrder()).hasValue(order);
        assertThat(pair.warning().isEmpty()).isEqualTo(warning.isEmpty());
        assertThat(pair.warning().orElse("")).contains(warning);
    }

    @Test
    void whatIsPassedOverIsNamed() throws IOException {
        Tableau method = Tableau.read(rows("Heun's method; A; 0 0; 1 0; b; 1/2 1/2; errcoeff; 0.186; order = 2"));
        assertThat(reading(method).ignored())
                .containsExactly(
                        "'Heun's method' (line 1)", "the numbers of 'errcoeff' (line 8)", "'order = 2' (line 9)");
        assertThat(method.literal().summary()).contains("a Butcher tableau", "errcoeff", "explicit", "2 stages");
    }

    @Test
    void twoMethodsInOneFileNeedTheLayout() throws IOException {
        Path both = rows("A; 0 0; 1/2 0; b; 0 1; alpha; 1; 1/2 1/2; beta; 1; 0 1/2");
        assertThatThrownBy(() -> Tableau.read(both))
                .hasMessageContainingAll("butcher (2 stages, order 2)", "shu-osher (", "--time-layout");
        assertThat(Tableau.read(both, TableOptions.DETECT, TimeLayout.SHU_OSHER).b())
                .hasToString("[1/2, 1/2]");
        assertThat(Tableau.read(both, TableOptions.DETECT, TimeLayout.BUTCHER).b())
                .hasToString("[0, 1]");
    }

    /** A square pair without its zero row, and a triangle with a 0 under its times, look like other methods. */
    @ParameterizedTest
    @CsvSource({"1 0 0; 1/4 1/4 0; 1/6 1/6 2/3; 1/2 1/2 0", "0; 1 1; 1/2 1/4 1/4; 0 1/6 1/6 2/3"})
    void aPlainTableKeepsItsMeaningAndWarnsOfABetterOne(String text) throws IOException {
        Path pair = rows(text);
        assertThat(Tableau.read(pair).order()).isLessThan(3);
        assertThat(Tableau.read(pair).warning().orElseThrow()).contains("--time-layout", "order 3");
        assertThat(Tableau.read(pair, TableOptions.DETECT, TimeLayout.BUTCHER).order())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({
        "0 | 0 0; 0.997 | 1 0; 1/2 1/2, line 2: c = 0.997",
        "alpha; 1; 0.503 1/2; beta; 1; 0 1/2, line 3: this row of alpha sums to 1.003",
        "0 1 0 1 1; 1/2 0 0.503 1/2 0, 'in stage 2, gamma1 +'",
        "1 1 1/2 1/6 1/2, coefficient of z^4 is no smaller",
        "0 0 0; 1 0 0; 1/4 14 0; 1/6 1/6 2/3, only order 1 in 3 stages",
        "1; some text; 1/2 1/2, line 2 is text between rows",
        "1; 1/4 1/4; 1 0 0; 1/6 1/6 2/3, its embedded method has order 3",
        "1 1 1/2 0.166766667, coefficient of z^3"
    })
    void aLikelyTypoDrawsAWarning(String text, String warning) throws IOException {
        assertThat(Tableau.read(rows(text)).warning().orElseThrow()).contains(warning, "look for a typo");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "alpha; 1; 0.7 1/2; beta; 1; 0 1/2|line 3: this row of alpha sums to 1.2",
                "alpha; 1; 1/2 1/2; beta; 1 1; 0 1/2|line 5: this stage uses itself or a later one",
                "A; 0 0; 1 0; b; 1/2 1/4 1/4|'A' has 2 rows, but there are 3 weights",
                "A; 0 0; 1 0; c; 0 1|do not make a method",
                "A; 0 0; 1 0; b; 1/2 1/2; c; 0 1/2|line 7: c = 0.5 is not the time of stage 2",
                "A B; 0 1/3; -5/9 15/16; -153/128 8/5|as 2N coefficients, the method is inconsistent",
                "a[2,1]=1; a[2,1]=2; b[2]=1|has another value in line 1",
                "a[2,1]=one; b[2]=1|line 1: column 1 holds 'one'",
                "a[900,1]=1; b[2]=1|past the limit of 40 stages",
                "gamma1 0 1; gamma2 1 0; beta 1 1/2|delta is missing",
                "p = [1, 1, 1/2,|a bracket is not closed",
                "1,1,,1/6|a coefficient is missing",
                "1 1 0,5 0.1667|does not have the decimal point",
                "1 1/2 1/6|start with 1, 1"
            })
    void namesTheFault(String text, String message) {
        assertThatThrownBy(() -> Tableau.read(rows(text))).hasMessageContaining(message);
    }

    /** A tolerance of 1e-9 for each coefficient would take the last of these for 0. */
    @Test
    void theTinyCoefficientsOfAPolynomialKeepTheirDigits() throws IOException {
        String row = IntStream.rangeClosed(0, 18)
                .mapToObj(n -> Rational.of(n > 3 ? 9 : 10, 10)
                        .divide(Rational.factorial(n))
                        .round(16)
                        .toString())
                .collect(Collectors.joining(" "));
        Tableau method = Tableau.read(file(row));
        assertThat(method.linearOrder()).isEqualTo(3);
        assertThat(method.numerator()
                        .coefficient(18)
                        .multiply(Rational.factorial(18))
                        .doubleValue())
                .isCloseTo(0.9, within(1e-14));
    }

    /** Twelve steps of Heun's method, of unequal lengths, with so many digits that the products are rounded. */
    @Test
    void aLongLowStorageMethodKeepsItsOrder() throws IOException {
        String rows = IntStream.rangeClosed(1, 12)
                .mapToObj(n -> "0 " + Rational.of(n, 78).round(40) + "; -1 "
                        + Rational.of(n, 156).round(40))
                .collect(Collectors.joining(";"));
        Tableau method = Tableau.read(rows(rows));
        assertThat(List.of(method.stages(), method.order())).containsExactly(24, 2);
        assertThat(method.roundingDefect()).isLessThan(1e-38);
    }
}

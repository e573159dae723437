package downwind.symbolic.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.text.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableauTest {
    @TempDir
    Path folder;

    private Tableau read(String text) throws IOException {
        return Tableau.read(Files.writeString(folder.resolve("method.txt"), text.replace("\\n", "\n")));
    }

    @ParameterizedTest
    @CsvSource({
        "euler, 1, 1",
        "ssprk2, 2, 2",
        "ssprk3, 3, 3",
        "ssprk43, 3, 3",
        "ssprk104, 4, 4",
        "rk4, 4, 4",
        "taylor7, 2, 7",
        "linear-ssp9, 2, 9",
        "trapezoid, 2, 2",
        "ssp-multistep4, 4, 4"
    })
    void catalogueHasItsOrders(String name, int order, int linearOrder) {
        TimeMethod method = TimeMethod.find(name, folder, TableOptions.DETECT);
        assertThat(List.of(method.order(), method.linearOrder())).containsExactly(order, linearOrder);
        assertThat(method instanceof Tableau tableau ? tableau.warning() : Optional.<String>empty())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"imex-cfn", "imex-ars"})
    void bothHalvesOfAnImexPairHaveOrderThreeAndTheSameTimes(String name) {
        Imex pair = (Imex) TimeMethod.find(name, folder, TableOptions.DETECT);
        assertThat(List.of(pair.explicit().order(), pair.implicit().order())).containsOnly(3);
        for (int i = 0; i < pair.explicit().stages(); i++) {
            assertThat(pair.explicit().c(i).doubleValue())
                    .isEqualTo(pair.implicit().c(i).doubleValue());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 0 0\\n1 0 0\\n1/4 1/4 0\\n1/6 1/6 2/3",
                "# Shu and Osher\\n0 |\\n1 | 1\\n1/2 | 1/4 1/4\\n----+----\\n | 1/6 1/6 2/3",
                "c;a1;a2;a3\\n0;0;0;0\\n1;1;0;0\\n0,5;0,25;0,25;0\\n;1/6;1/6;2/3",
                "0,0,0,0\\n1,1,0,0\\n0.5,0.25,0.25,0\\n\\n0,1/6,1/6,2/3",
                "1\\n1/4 1/4\\n1/6 1/6 2/3",
                "0 | 0, 0, 0\\n1 | 1, 0, 0\\n0.5 | 2.5D-01, 0.25, 0\\nb | 1/6, 1/6, 2/3"
            })
    void readsEveryLayout(String text) throws IOException {
        Tableau read = read(text);
        assertThat(read.a()).isEqualTo(Tableau.named("ssprk3").a());
        assertThat(read.b()).isEqualTo(Tableau.named("ssprk3").b());
    }

    @Test
    void tooFewDigitsDrawAWarningAndFullPrecisionDoesNot() throws IOException {
        Tableau rough = read("0 0 0\\n1 0 0\\n0.25 0.25 0\\n0.17 0.17 0.66");
        assertThat(rough.order()).isEqualTo(2);
        assertThat(rough.warning().orElseThrow()).contains("narrowly misses order 3");
        Tableau fine = read("0 0 0\\n1 0 0\\n0.25 0.25 0\\n0.1666666666666667 0.1666666666666667 0.6666666666666666");
        assertThat(fine.order()).isEqualTo(3);
        assertThat(fine.numerator()).isEqualTo(Tableau.named("ssprk3").numerator());
    }

    /** The stage times and the sum of the weights vouch for each entry, so no damage may give another tableau. */
    @Test
    void aMangledFileGivesTheSameTableauOrAClearMessage() throws IOException {
        String clean = "0 | 0 0 0\n1/2 | 0.5 0 0\n1 | -1 2 0\n  | 1/6 2/3 1/6\n";
        List<String> scraps = List.of("", "0", "/0", ",", ";", "\n", "|", "b", "1e999", "-", "nan", "\"");
        Random random = new Random(11);
        List<Tableau> accepted = new ArrayList<>();
        for (int trial = 0; trial < 1000; trial++) {
            StringBuilder text = new StringBuilder(clean);
            for (int n = random.nextInt(3); n >= 0; n--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), scraps.get(random.nextInt(scraps.size())));
            }
            try {
                accepted.add(read(text.toString()));
            } catch (InvalidInputException refusal) {
                assertThat(refusal.getMessage()).as(text.toString()).hasLineCount(1);
            }
        }
        assertThat(accepted).hasSizeBetween(10, 500).allSatisfy(tableau -> {
            assertThat(tableau.a()).hasToString("[[0, 0, 0], [1/2, 0, 0], [-1, 2, 0]]");
            assertThat(tableau.b()).hasToString("[1/6, 2/3, 1/6]");
        });
    }

    @Test
    void gaussMethodHasThePadeApproximant() throws IOException {
        Tableau gauss = read("1/4, 1/4 - sqrt(3)/6\\n1/4 + sqrt(3)/6, 1/4\\n1/2, 1/2");
        assertThat(gauss.order()).isEqualTo(4);
        assertThat(gauss.numerator()).isEqualTo(Polynomial.of(Rational.ONE, Rational.HALF, Rational.of(1, 12)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 0\\n1 0 0\\n1/2 1/2|line 2: this stage has 3",
                "0 0\\n1 0\\n1/2 1/3|inconsistent",
                "0 0\\nNaN 0\\n1/2 1/2|line 2: column 1",
                "0 0 0\\n0.7 1 0\\n1/2 1/2|line 2: c = 7/10"
            })
    void namesTheFault(String text, String message) {
        assertThatThrownBy(() -> read(text)).hasMessageContaining("method.txt").hasMessageContaining(message);
    }
}

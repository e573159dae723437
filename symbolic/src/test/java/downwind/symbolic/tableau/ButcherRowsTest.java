package downwind.symbolic.tableau;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ButcherRowsTest {
    private static final String SSPRK3 = "[[0, 0, 0], [1, 0, 0], [1/4, 1/4, 0], [1/6, 1/6, 2/3]]";

    private static List<Rational> row(String text) {
        return Stream.of(text.split(" ", -1))
                .map(entry -> Formula.parse(entry).rational().orElseThrow())
                .toList();
    }

    @Test
    void shuAndOshersMethod() {
        assertThat(ButcherRows.ofShuOsher(
                        List.of(row("1"), row("3/4 1/4"), row("1/3 0 2/3")),
                        List.of(row("1"), row("0 1/4"), row("0 0 2/3"))))
                .hasToString(SSPRK3);
    }

    @Test
    void williamsonsMethod() {
        assertThat(ButcherRows.ofWilliamson(row("0 -5/9 -153/128"), row("1/3 15/16 8/15")))
                .hasToString("[[0, 0, 0], [1/3, 0, 0], [-3/16, 15/16, 0], [1/6, 3/10, 8/15]]");
    }

    /** S2 is u + u_1 from the second stage on, so that u_2 = u/2 + S2/4 + dt F/4. */
    @Test
    void shuAndOshersMethodInThreeRegisters() {
        assertThat(ButcherRows.ofKetcheson(row("0 0 2/3"), row("1 1/4 0"), row("1 1/4 2/3"), row("1 1 0")))
                .hasToString(SSPRK3);
    }
}

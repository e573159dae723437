package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import downwind.symbolic.formula.Formula;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The series of a separate program, for the schemes of the literature. */
class ReferenceSeriesTest {
    static Stream<ReferenceForms> cases() {
        return ReferenceForms.all();
    }

    /** The formulas are linear in I, so any value of it shows a difference. */
    private static void assertSame(JsonNode derived, JsonNode expected) {
        ToDoubleFunction<JsonNode> value =
                text -> Formula.parse(text.asText().replace("**", "^").replace("I", "(7/3)"), "xi", "eta", "c")
                        .evaluate(Map.of("xi", 0.31, "eta", 0.83, "c", 1.7));
        assertThat(value.applyAsDouble(derived)).isCloseTo(value.applyAsDouble(expected), within(1e-13));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void fourierGivesThePdeAndEveryBranch(ReferenceForms reference) throws IOException {
        JsonNode expected = reference.values();
        String settings = reference.parameters().entrySet().stream()
                .map(value -> " --set \"" + value.getKey() + "=" + value.getValue() + "\"")
                .collect(Collectors.joining());
        JsonNode derived = Outcome.json("fourier --form \"" + reference.form() + "\" --degree " + reference.degree()
                + waves(reference) + " --quadrature " + reference.quadrature() + " --through " + expected.get("through")
                + settings);

        int unknowns = expected.get("pde_symbol").size();
        assertThat(derived.get("pde_symbol")).hasSize(unknowns);
        for (int n = 0; n < unknowns * unknowns; n++) {
            String entry = "/pde_symbol/" + n / unknowns + "/" + n % unknowns;
            assertSame(derived.at(entry), expected.at(entry));
        }
        assertThat(derived.get("branches")).hasSameSizeAs(expected.get("branches"));
        for (int n = 0; n < expected.get("branches").size(); n++) {
            assertSameBranch(
                    derived.get("branches").get(n), expected.get("branches").get(n));
        }
        assertThat(derived.get("eigenvalue")).isEqualTo(expected.at("/branches/0/eigenvalue"));
        assertThat(derived.get("unstable").asBoolean())
                .isEqualTo(expected.get("growth").asDouble() > 0);

        double growth = expected.get("growth").asDouble();
        assertThat(derived.at("/semi_discrete/growth").asDouble()).isCloseTo(growth, within(1e-7 * growth));

        // The ultra-weak scheme for a third derivative needs degree 2.
        String name = expected.get("scheme").asText();
        boolean inconsistent = name.contains("inconsistent")
                || (name.startsWith("ultra-weak DG, u_t + u_xxx") && reference.degree() < 2);
        assertThat(derived.get("consistent").asBoolean()).isEqualTo(!inconsistent);
    }

    /** A wind along a mesh line is a special value, and degree 3 takes seconds. */
    static Stream<ReferenceForms> winds() {
        return ReferenceForms.inPlane()
                .filter(each -> !each.parameters().getOrDefault("b", "0").equals("0") && each.degree() < 3);
    }

    @ParameterizedTest
    @MethodSource("winds")
    void theFormulaInSymbolsGivesEachWind(ReferenceForms reference) throws IOException {
        JsonNode expected = reference.values();
        Map<String, Formula> at = Map.of(
                "a", Formula.parse(reference.parameters().get("a")),
                "b", Formula.parse(reference.parameters().get("b")),
                "c", Formula.parse(expected.at("/direction/0").asText()),
                "s", Formula.parse(expected.at("/direction/1").asText()));
        boolean needsRegion =
                reference.shape().equals("triangles") && at.get("b").doubleValue() < 0;
        JsonNode derived = Outcome.json("fourier --form \"" + reference.form() + "\" --degree " + reference.degree()
                + " --quadrature " + reference.quadrature() + " --shape " + reference.shape() + " --space "
                + reference.space() + " --direction c,s" + (needsRegion ? " --assume a>0>b" : ""));

        assertThat(derived.get("assumptions")).hasSize(reference.shape().equals("triangles") ? 3 : 2);
        assertThat(derived.get("through").asInt()).isGreaterThan(2 * reference.degree() + 1);
        for (int power = 0; power <= derived.get("through").asInt(); power++) {
            for (String part : List.of("re", "im")) {
                double value = coefficient(expected.at("/branches/0/eigenvalue"), power, part, at);
                assertThat(coefficient(derived.get("eigenvalue"), power, part, at))
                        .isCloseTo(value, within(1e-13 * Math.abs(value) + 1e-17));
            }
        }
    }

    private static double coefficient(JsonNode series, int power, String part, Map<String, Formula> at) {
        return StreamSupport.stream(series.spliterator(), false)
                .filter(term -> term.get("power").asInt() == power)
                .mapToDouble(term -> Formula.parseWithParameters(term.get(part).asText())
                        .substitute(at)
                        .doubleValue())
                .sum();
    }

    private static String waves(ReferenceForms reference) {
        JsonNode direction = reference.values().path("direction");
        return reference.shape().equals("line")
                ? ""
                : " --shape " + reference.shape() + " --space " + reference.space() + " --direction "
                        + direction.get(0).asText() + "," + direction.get(1).asText();
    }

    private static void assertSameBranch(JsonNode derived, JsonNode expected) {
        assertSame(derived.get("exact"), expected.get("exact"));
        for (String key : List.of("eigenvalue", "leading_error", "multiplicity", "multiplicity_at_zero")) {
            assertThat(derived.get(key)).as(key).isEqualTo(expected.get(key));
        }
        assertThat(derived.at("/split/power")).isEqualTo(expected.at("/split/power"));
        if (!expected.get("split").isNull()) {
            assertSame(derived.at("/split/polynomial"), expected.at("/split/polynomial"));
        }
    }
}

package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import downwind.analysis.Result;
import downwind.analysis.Study;
import downwind.analysis.StudyResult;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each reference scheme as a study, against the errors that a separate program found. */
class ReferenceStudiesTest {
    private static final double SEVEN_DIGITS = 1e-7;
    private static final Map<String, String> MEASURES = Map.of("l2", "l2", "cell_average", "cell-average");

    static Stream<ReferenceForms> cases() {
        return ReferenceForms.all().filter(reference -> reference.values().has("errors"));
    }

    /** The first unknown starts as sin(wave.x), and the others as 0. */
    private static String study(ReferenceForms reference) {
        JsonNode errors = reference.values().get("errors");
        Function<String, List<String>> distinct =
                key -> errors.findValuesAsText(key).stream().distinct().toList();
        List<String> unknowns = distinct.apply("unknown");
        assertThat(distinct.apply("time")).hasSize(1);
        JsonNode wave = errors.get(0).path("wave");
        String initial = wave.size() == 2 ? "'sin(%s*x + %s*y)'".formatted(wave.get(0), wave.get(1)) : "'sin(x)'";
        return """
                [problem]
                initial = { %s }
                domain = [0, "2*pi"]
                final_time = "%s"
                [scheme]
                form = "%s"
                parameters = { %s }
                quadrature = "%s"
                space = "%s"
                degrees = %d
                [mesh]
                shape = "%s"
                cells = %s
                [report]
                measures = [%s]
                """.formatted(
                joined(unknowns.stream().map(name -> name + " = " + (name.equals(unknowns.get(0)) ? initial : "0"))),
                distinct.apply("time").get(0),
                reference.form(),
                joined(reference.parameters().entrySet().stream()
                        .map(parameter -> parameter.getKey() + " = '" + parameter.getValue() + "'")),
                reference.quadrature(),
                reference.space(),
                reference.degree(),
                reference.shape(),
                distinct.apply("cells"),
                joined(unknowns.stream()
                        .flatMap(name -> MEASURES.values().stream().map(measure -> "'" + name + "." + measure + "'"))));
    }

    private static String joined(Stream<String> parts) {
        return parts.collect(Collectors.joining(", "));
    }

    /** With one unknown, a measure goes by its short name. */
    private static Result row(StudyResult study, JsonNode expected, String measure) {
        Set<String> names = Set.of(measure, expected.get("unknown").asText() + "." + measure);
        List<Result> rows = study.results().stream()
                .filter(row ->
                        row.cells().orElseThrow() == expected.get("cells").asInt())
                .filter(row -> names.contains(row.measure()))
                .toList();
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theErrorsHaveSevenDigits(ReferenceForms reference) {
        StudyResult study = Study.parse(study(reference)).run();
        assertThat(study.failures()).isEmpty();
        for (JsonNode expected : reference.values().get("errors")) {
            MEASURES.forEach((key, measure) -> {
                Result row = row(study, expected, measure);
                double error = expected.get(key).asDouble();
                assertThat(row.error()).as("observed in %s", row).isCloseTo(error, within(SEVEN_DIGITS * error));
                assertThat(row.predicted().orElseThrow())
                        .as("predicted in %s", row)
                        .isCloseTo(error, within(SEVEN_DIGITS * error));
            });
        }
    }
}

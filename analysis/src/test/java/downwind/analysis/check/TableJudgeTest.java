package downwind.analysis.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.analysis.Result;
import downwind.analysis.Studies;
import downwind.analysis.Study;
import downwind.analysis.Verdict;
import downwind.analysis.Verdict.Outcome;
import downwind.analysis.predict.Theory;
import downwind.symbolic.Suggestions;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableJudgeTest {
    private static final Study ADVECTION = Study.parse(Studies.text(""));
    // The L2 error of that study, at degree 2 on [0, 2 pi], is this times h^3.
    private static final double CONSTANT = 8.648689212e-3;

    private static List<Double> numbers(String text) {
        return Arrays.stream(text.split(" +")).map(Double::valueOf).toList();
    }

    private static TableJudge table(SizeKind kind, List<Double> sizes, List<Double> errors) {
        return new TableJudge("t", kind, List.of(new ErrorColumn("l2", OptionalInt.empty(), sizes, errors, List.of())));
    }

    private static TableJudge table(SizeKind kind, List<Double> sizes, DoubleUnaryOperator error) {
        return table(kind, sizes, sizes.stream().map(error::applyAsDouble).toList());
    }

    /** On 20, 40, 80, ... cells. */
    private static TableJudge doubling(String errors) {
        List<Double> values = numbers(errors);
        return table(
                SizeKind.CELLS,
                IntStream.range(0, values.size()).mapToObj(i -> 20.0 * (1 << i)).toList(),
                values);
    }

    private static TableJudge.Outcome order(TableJudge table, double order) {
        return table.against(new Theory(Theory.Strength.LEADING, order, Double.NaN, ""), 1);
    }

    private static Verdict atLeast(TableJudge table, double order) {
        return only(table.against(new Theory(Theory.Strength.BOUND, order, Double.NaN, ""), 1));
    }

    private static TableJudge.Outcome study(TableJudge table) {
        return table.compare(ADVECTION, OptionalInt.empty(), Map.of());
    }

    private static Verdict rates(TableJudge table) {
        return only(table.against(Theory.NONE, 1));
    }

    private static Verdict only(TableJudge.Outcome outcome) {
        return outcome.verdicts().get(0);
    }

    private static String flags(TableJudge.Outcome outcome) {
        return outcome.results().stream()
                .map(row -> row.flag().map(Suggestions::word).orElse("-"))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2e-5 2.5e-5 2.8e-5 6.5e-5 1.2e-4",
                "1.1e-3 1.3e-3",
                "1.01 1.02 1.02 1.03",
                "1e-15 1e-11 1e-3",
                "0 1e-3 1e-2"
            })
    void errorsThatRiseOnEveryMeshDiffer(String errors) {
        TableJudge table = doubling(errors);
        assertThat(List.of(only(order(table, 3)), atLeast(table, 1), only(study(table))))
                .allMatch(verdict -> verdict.outcome() == Outcome.DIFFERS)
                .allMatch(verdict -> verdict.remark().contains("rise on every mesh"));
        assertThat(rates(table).outcome()).isEqualTo(Outcome.NO_THEORY);
        assertThat(rates(table).remark()).contains("rise on every mesh");
    }

    @ParameterizedTest
    @CsvSource({
        "1e-15 3e-15, round-off round-off, INCONCLUSIVE",
        "1e-13 4e-13 1.6e-12 6e-12, round-off round-off round-off round-off, INCONCLUSIVE",
        "6.4e-9 8e-10 1e-10 1.25e-11 2e-11 4e-11, - - - round-off round-off round-off, AGREES",
        "6.4e-16 8e-17 1e-17 1.25e-18 1.56e-19, - - - - -, AGREES",
        "1e-5 1.31e-6 1.25e-6 1.24e-6 1.27e-6, - floor floor floor floor, INCONCLUSIVE",
        "1e-5 1.31e-6 1.25e-6, - floor floor, INCONCLUSIVE",
        "6.4e-3 8e-4 1e-4 1.25e-5 9e-6 9.1e-6, - - - - floor floor, INCONCLUSIVE",
        "6.4e-3 8e-4 1e-4 0 2e-2, - - - floor floor, INCONCLUSIVE",
        "6.4e-3 1.6e-3 4e-4 1e-4 9e-5 9e-5, - - - floor floor floor, DIFFERS"
    })
    void roundOffMayRiseButAFloorNeverAgrees(String errors, String flags, Outcome outcome) {
        TableJudge.Outcome judged = order(doubling(errors), 3);
        assertThat(flags(judged)).isEqualTo(flags);
        assertThat(only(judged).outcome()).isEqualTo(outcome);
        assertThat(only(judged).remark().contains("time step")).isEqualTo(flags.contains("floor"));
    }

    /** h^p (1 + a h) on close meshes, where the slopes settle slowly; and a floor that bends only the last row. */
    @ParameterizedTest
    @CsvSource({
        "16 20 25, 7.34e-4 2.79e-4 1.07e-4, 4",
        "20 25 31, 1.2300e-3 6.4989e-4 3.6756e-4, 2",
        "10 20 40 80 160, 1.0e-3 8.3e-5 5.83e-6 3.85e-7 3.52e-8, 4"
    })
    void slopesThatMayStillMoveRefuteNothing(String cells, String errors, int order) {
        TableJudge table = table(SizeKind.CELLS, numbers(cells), numbers(errors));
        assertThat(List.of(
                        only(order(table, order)).outcome(),
                        atLeast(table, order).outcome()))
                .doesNotContain(Outcome.DIFFERS, Outcome.BETTER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.31e-6 1.25e-6 1.24e-6 1.27e-6", "1.1e-4 2.25e-5 1.16e-5 8.2e-6"})
    void levelErrorsWithoutAFlagDrawTheHintOfAFloor(String errors) {
        assertThat(only(order(doubling(errors), 3)).remark()).contains("time step");
    }

    @Test
    void onePairOfRowsAboveAFloorGivesNoOrder() {
        TableJudge.Outcome judged = order(doubling("2.2e-5 2.5e-6 1.28e-6 1.21e-6 1.2e-6"), 4);
        assertThat(flags(judged)).startsWith("- - floor");
        assertThat(only(judged).observedOrder()).isEmpty();
    }

    @Test
    void aPlateauThatTheStudyPredictsIsNoFloor() {
        Study fixedStep = Study.parse(Studies.text("time='backward-euler'; step='0.0001'"));
        List<Result> rows = doubling("5 4 3 2 1")
                .compare(fixedStep, OptionalInt.empty(), Map.of())
                .results();
        TableJudge table = doubling(rows.stream()
                .map(row -> String.format(Locale.ROOT, "%.4e", row.predicted().orElseThrow()))
                .collect(Collectors.joining(" ")));
        assertThat(flags(order(table, 3))).contains("floor");
        assertThat(only(table.compare(fixedStep, OptionalInt.empty(), Map.of())).outcome())
                .isEqualTo(Outcome.AGREES);
    }

    @Test
    void anOrderAboveTheExpectedOneDrawsAHint() {
        TableJudge fourth = doubling("1.6e-5 1.0e-6 6.25e-8 3.906e-9");
        assertThat(List.of(only(order(fourth, 3)), atLeast(fourth, 3), only(study(fourth))))
                .allMatch(verdict -> verdict.remark().contains("superconvergent points"));
        assertThat(List.of(only(order(fourth, 4)), only(order(fourth, 5)), atLeast(fourth, 4), rates(fourth)))
                .noneMatch(verdict -> verdict.remark().contains("superconvergent"));
    }

    @Test
    void halfTheOrderOnDoubledMeshesIsNoSignOfTotals() {
        Verdict verdict = only(order(table(SizeKind.CELLS, numbers("20 40 80 160"), count -> 0.8123 / count), 2));
        assertThat(verdict.outcome()).isEqualTo(Outcome.DIFFERS);
        assertThat(verdict.remark()).doesNotContain("--dimension");
    }

    @ParameterizedTest
    @CsvSource({"8 64 512 4096, 3, 3", "16 64 256, 2, 2", "200 800 3200, 2, 0", "10 20 40, 1, 0"})
    void totalsDrawAHint(String counts, int dimension, int byShape) {
        TableJudge table = table(SizeKind.CELLS, numbers(counts), count -> Math.pow(count, -3.0 / dimension));
        assertThat(only(order(table, 3)).remark()).matches(dimension == 1 ? "" : ".*--dimension " + dimension + ".");
        assertThat(rates(table).remark()).matches(byShape == 0 ? "" : ".*--dimension " + byShape + ".");
    }

    @Test
    void rootsThatAreNotWholeGiveTheOrderButNoPrediction() {
        // 2 n^2 triangles. The root for n = 70 is within 1e-4 of 99.
        List<Double> roots =
                numbers("35 70 140 280").stream().map(n -> Math.sqrt(2 * n * n)).toList();
        TableJudge table = table(SizeKind.ROOTS_OF_TOTALS, roots, root -> 5 * Math.pow(root, -3));
        assertThat(only(order(table, 3)).observedConstant().orElseThrow()).isCloseTo(5, within(1e-9));
        TableJudge.Outcome judged = study(table);
        assertThat(judged.results())
                .allMatch(row -> row.cells().isEmpty() && row.predicted().isEmpty());
        assertThat(only(judged).outcome()).isEqualTo(Outcome.AGREES);
        assertThat(only(judged).predictedConstant()).isEmpty();
        assertThat(only(judged).remark()).contains("depends on the meaning of h");
    }

    @ParameterizedTest
    @CsvSource({"3, AGREES", "2, DIFFERS"})
    void relativeSizesGiveOrdersAlone(int order, Outcome outcome) {
        TableJudge table =
                table(SizeKind.RELATIVE, List.of(1.0, 1 / 3.0, 1 / 9.0, 1 / 27.0), h -> 0.01 * Math.pow(h, order));
        for (TableJudge.Outcome judged : List.of(order(table, 3), study(table))) {
            assertThat(only(judged).outcome()).isEqualTo(outcome);
            assertThat(only(judged).observedConstant()).isEmpty();
            assertThat(only(judged).predictedConstant()).isEmpty();
            assertThat(judged.results())
                    .allMatch(row -> row.cells().isEmpty() && row.predicted().isEmpty());
        }
    }

    /** At three digits, neighbouring rows are often equal. */
    @Test
    void aSweepOfCloseMeshesShowsItsOrder() {
        List<Double> cells = IntStream.range(10, 1010).asDoubleStream().boxed().toList();
        TableJudge table = table(
                SizeKind.CELLS,
                cells,
                n -> new BigDecimal(CONSTANT * Math.pow(2 * Math.PI / n, 3), new MathContext(3)).doubleValue());
        assertThat(only(order(table, 3)).outcome()).isEqualTo(Outcome.AGREES);
        assertThat(only(order(table, 4)).outcome()).isEqualTo(Outcome.DIFFERS);
        assertThat(order(table, 3).results())
                .hasSize(1000)
                .allMatch(row -> row.flag().isEmpty());
    }
}

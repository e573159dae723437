package downwind.analysis.check;

import downwind.analysis.Result;
import downwind.analysis.Verdict;
import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.Theory;
import downwind.analysis.verdict.Floor;
import downwind.analysis.verdict.Judgement;
import downwind.analysis.verdict.Obstacle;
import downwind.analysis.verdict.Sample;
import downwind.analysis.verdict.Slopes;
import downwind.analysis.verdict.Thresholds;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sentences on the likely cause of a column's verdict; each is empty where it does not apply. */
record TableHints(Judgement judgement, MeshSizes meshes, List<Sample> samples) {
    // Errors that all lie within this factor of each other have not begun to fall.
    private static final double LEVEL = 1.25;
    // A slope that has halved, and is below this, is not on its way to the order 1.
    private static final double NEARLY_LEVEL = 0.75;

    /** Against an expected order, or none. */
    String forOrder() {
        return sentences(sweep(), totals(List.of(2, 3)), samplePoints(judgement.predictedOrder()), level(), advice());
    }

    String forStudy(Plan plan, Measure measure, Theory theory) {
        boolean isBound = theory.strength() == Theory.Strength.BOUND;
        // A bound of k+1/2 is beaten as a rule, and so is one at points that are meant to be superconvergent.
        double usualOrder = !isBound
                ? judgement.predictedOrder()
                : measure.isNorm() ? Math.ceil(judgement.predictedOrder()) : Double.NaN;
        // Errors that follow their prediction may show a higher order than their limit has.
        boolean isExplained = !isBound && judgement.outcome() == Verdict.Outcome.AGREES;
        return sentences(
                sweep(),
                familiarFactor(plan),
                meanWidth(plan),
                meaningOfH(),
                totals(plan.problem().dimension() == 2 ? List.of(2) : List.of()),
                isExplained ? "" : samplePoints(Math.max(usualOrder, predictedSlope())),
                level(),
                advice());
    }

    private static String sentences(String... all) {
        return Stream.of(all).filter(sentence -> !sentence.isEmpty()).collect(Collectors.joining(" "));
    }

    /** The slope of the predicted errors in the finest two rows without a flag; 0 if there is none. */
    private double predictedSlope() {
        List<Result> rows = samples.stream()
                .map(Sample::row)
                .filter(row -> row.flag().isEmpty() && row.predicted().orElse(0) > 0)
                .toList();
        Slopes predicted = new Slopes(
                rows.stream().map(Result::h).toList(),
                rows.stream().map(row -> row.predicted().orElseThrow()).toList());
        return rows.size() < 2 ? 0 : predicted.slope(rows.size() - 1);
    }

    private String sweep() {
        return meshes.isSweep()
                ? "The meshes lie close together, so " + samples.size() + " of the "
                        + meshes.h().size() + " rows are judged, at about equal ratios up from the finest."
                : "";
    }

    /** A total of n^D cells taken for n divides the order by D. */
    private String totals(List<Integer> dimensions) {
        if (meshes.kind() != SizeKind.CELLS || judgement.confirms() || areDoubled()) {
            return "";
        }
        ToDoubleFunction<Integer> gap =
                dimension -> Math.abs(dimension * judgement.observedOrder() - judgement.predictedOrder());
        return dimensions.stream()
                .filter(dimension -> gap.applyAsDouble(dimension) < Thresholds.SAME_ORDER)
                .min(Comparator.comparingDouble(gap))
                .or(() -> dimensions.stream().filter(this::arePowers).findFirst())
                .map(dimension -> "The counts may be totals of cells or unknowns in " + dimension
                        + " dimensions; if so, give --dimension " + dimension + ".")
                .orElse("");
    }

    /**
     * Cells per direction are doubled, and totals hardly ever. The hint would only excuse a scheme of half the order.
     */
    private boolean areDoubled() {
        List<Integer> cells = meshes.cells();
        return IntStream.range(1, cells.size()).allMatch(i -> cells.get(i) == 2L * cells.get(i - 1));
    }

    /** Whether the counts are n^D, and n doubles from row to row. */
    private boolean arePowers(int dimension) {
        List<Integer> cells = meshes.cells();
        return cells.size() > 1
                && cells.get(0) > 0
                && Math.pow(Math.rint(Math.pow(cells.get(0), 1.0 / dimension)), dimension) == cells.get(0)
                && IntStream.range(1, cells.size()).allMatch(i -> cells.get(i) == (long) cells.get(i - 1) << dimension);
    }

    private String samplePoints(double expectedOrder) {
        return judgement.observedOrder() > expectedOrder + Thresholds.SAME_ORDER
                ? "The order is above the expected one. The errors may be sampled only at superconvergent points: "
                        + "Radau or Gauss points, cell ends, cell centres or averages, or those of a quadrature "
                        + "with too few points."
                : "";
    }

    private String meaningOfH() {
        if (meshes.kind().countsCells() && !meshes.fixConstant()) {
            return "The counts give no whole numbers of cells per direction, so no row has a prediction. The constant "
                    + "depends on the meaning of h, and is not compared.";
        }
        return meshes.kind() == SizeKind.ROOTS_OF_TOTALS && !judgement.confirms()
                ? "The totals are taken for cells. The constant depends on the meaning of h, so if they count "
                        + "unknowns, give the cells instead."
                : "";
    }

    /** Many codes print the widest cell as h, and the rows are then taken for other meshes. */
    private String meanWidth(Plan plan) {
        return plan.meshes().isMapped()
                        && meshes.kind() == SizeKind.WIDTHS
                        && judgement.outcome() != Verdict.Outcome.AGREES
                ? "With 'uniform_in', h is read as the domain's length over the cells; "
                        + "if the table's h is the widest cell, give the number of cells instead."
                : "";
    }

    /** Errors that never fell, or have not yet stopped falling, have no flag. */
    private String level() {
        DoubleSummaryStatistics errors =
                samples.stream().mapToDouble(sample -> sample.row().error()).summaryStatistics();
        boolean isLevel = errors.getCount() > 2
                && errors.getMax() < LEVEL * errors.getMin()
                && meshes.h().get(0) >= 2 * meshes.h().get(meshes.h().size() - 1)
                && samples.stream().allMatch(sample -> sample.row().flag().isEmpty());
        if (isLevel && !judgement.confirms()) {
            return "The errors are level from the first row on. " + Floor.CAUSES;
        }
        double steepest = samples.stream()
                .flatMapToDouble(sample -> sample.row().order().stream())
                .max()
                .orElse(0);
        double order = judgement.observedOrder();
        boolean fades = order > -Thresholds.SAME_ORDER
                && order < Math.min(NEARLY_LEVEL, steepest / 2)
                && steepest > Thresholds.SAME_ORDER;
        return fades && !judgement.confirms() && judgement.obstacles().isEmpty()
                ? "The errors may be levelling off. " + Floor.CAUSES
                : "";
    }

    private String advice() {
        if (judgement.outcome() != Verdict.Outcome.INCONCLUSIVE
                || judgement.obstacles().contains(Obstacle.FLOOR)) {
            return "";
        }
        if (judgement.obstacles().contains(Obstacle.ROUND_OFF)) {
            return "Add coarser meshes, or lower the floor with more precision.";
        }
        boolean fewDigits = samples.stream()
                .anyMatch(sample -> sample.row().error()
                        < Thresholds.NOISE_MARGIN * sample.noise().roundOff());
        return fewDigits ? "Print more digits." : judgement.shortfall() > 0 ? "Add finer meshes." : "";
    }

    private String familiarFactor(Plan plan) {
        double ratio = samples.stream()
                .map(Sample::row)
                .filter(row -> row.flag().isEmpty() && row.predicted().isPresent())
                .reduce((a, b) -> b)
                .map(row -> row.error() / row.predicted().orElseThrow())
                .orElse(judgement.constant().value() / judgement.predictedConstant());
        double size = plan.size().doubleValue();
        String domain = plan.problem().dimension() == 1 ? "the domain length" : "the domain's area";
        List<Map.Entry<String, Double>> factors = List.of(
                Map.entry("the square root of " + domain, Math.sqrt(size)),
                Map.entry(domain, size),
                Map.entry("sqrt 2", Math.sqrt(2)),
                Map.entry("2", 2.0));
        String found = factors.stream()
                .filter(factor -> Math.abs(Math.abs(Math.log(ratio)) - Math.abs(Math.log(factor.getValue()))) < 0.025)
                .map(factor -> (Math.log(ratio) * Math.log(factor.getValue()) > 0 ? "multiplied by " : "divided by ")
                        + factor.getKey())
                .collect(Collectors.joining(", or "));
        return judgement.outcome() == Verdict.Outcome.AGREES || found.isEmpty()
                ? ""
                : "The errors are the predicted ones " + found + ": check how the norm is scaled.";
    }
}

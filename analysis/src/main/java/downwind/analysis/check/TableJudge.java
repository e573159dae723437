package downwind.analysis.check;

import downwind.analysis.Expansion;
import downwind.analysis.Result;
import downwind.analysis.Study;
import downwind.analysis.Verdict;
import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.Predictor;
import downwind.analysis.predict.Theory;
import downwind.analysis.run.Description;
import downwind.analysis.verdict.Judge;
import downwind.analysis.verdict.Judgement;
import downwind.analysis.verdict.Origin;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Sets the columns of a table against an expected order, or against the theory of a study.
 *
 * @param name what messages call the table
 */
public record TableJudge(String name, SizeKind kind, List<ErrorColumn> columns) {
    // Without Fourier analysis a prediction visits each cell. In two dimensions this many a direction take seconds.
    private static final int MOST_CELLS_VISITED = 512;

    /** The parts of a {@code StudyResult} that do not depend on how the table was read. */
    public record Outcome(
            List<String> description, List<Result> results, List<Verdict> verdicts, List<Expansion> expansions) {}

    /** Against an order, or none. With counts of cells, h is the length divided by them. */
    public Outcome against(Theory theory, double length) {
        if (!(length > 0 && length < 1e100)
                || (theory.strength() != Theory.Strength.NONE && !(theory.order() > 0 && theory.order() <= 100))) {
            throw new InvalidInputException("the length must be positive, and the order between 0 and 100");
        }
        List<Result> results = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        for (ErrorColumn column : columns) {
            MeshSizes meshes = MeshSizes.of(kind, column.sizes(), length);
            ColumnRows rows = ColumnRows.of(column, column.degree(), meshes, Predictions.NONE);
            results.addAll(rows.rows());
            Judgement judgement = judge(new Judge(theory, Origin.TABLE, false, order -> true), rows);
            verdicts.add(judgement.verdict(
                    column.degree(), column.name(), new TableHints(judgement, meshes, rows.samples()).forOrder()));
        }
        String cells = kind == SizeKind.ROOTS_OF_TOTALS
                ? "cells, with the root of a total as the cells per direction."
                : "cells.";
        return new Outcome(
                kind.countsCells()
                        ? List.of("Constants are for h = " + (length == 1 ? "1" : (float) length) + "/" + cells)
                        : onRelativeSizes(),
                results,
                verdicts,
                List.of());
    }

    private List<String> onRelativeSizes() {
        return kind == SizeKind.RELATIVE
                ? List.of("Only the ratios of the meshes are known, so h is relative, and there are no constants.")
                : List.of();
    }

    private Judgement judge(Judge judge, ColumnRows rows) {
        Judgement judgement = judge.of(rows.samples(), List.of());
        return kind == SizeKind.RELATIVE ? judgement.withoutConstant() : judgement;
    }

    /** Against the theory of a study. The arguments are those of {@code ConvergenceTable.compare}. */
    public Outcome compare(Study study, OptionalInt degree, Map<String, String> measures) {
        Plan plan = study.plan();
        List<String> names = columns.stream().map(ErrorColumn::name).distinct().toList();
        Map<String, Measure> mapped = ColumnMeasures.of(columns, plan, measures);
        if (mapped.isEmpty()) {
            throw new InvalidInputException("no column is named for a measure; say which it holds, as in --map "
                            + Suggestions.quote(names.get(0) + "=l2"))
                    .at(name);
        }
        List<Result> results = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        List<Expansion> expansions = new ArrayList<>();
        Map<Subject, Expectation> expectations = new HashMap<>();
        double length = plan.meshes().h(1);
        for (ErrorColumn column : columns) {
            Scheme scheme = scheme(plan, column.degree().isPresent() ? column.degree() : degree);
            OptionalInt k = OptionalInt.of(scheme.degree());
            Measure measure = mapped.get(column.name());
            MeshSizes meshes = MeshSizes.of(kind, column.sizes(), length);
            if (measure == null) {
                ColumnRows rows = ColumnRows.of(column, k, meshes, Predictions.NONE);
                results.addAll(rows.rows());
                Judge judge = new Judge(Theory.NONE, Origin.TABLE, plan.meshes().isRandom(), order -> true);
                verdicts.add(judge(judge, rows)
                        .verdict(k, column.name(), "This column is named for no measure; --map says which it holds."));
                continue;
            }
            meshes = meshes.within(length);
            Expectation expected = expectations.computeIfAbsent(
                    new Subject(
                            scheme.degree(),
                            measure,
                            meshes.toPredict(plan.meshes().widths().size())),
                    subject -> expectation(plan, scheme, subject, column.name()));
            ColumnRows rows = ColumnRows.of(column, k, meshes, expected);
            results.addAll(rows.rows());
            Theory theory = meshes.fixConstant()
                    ? expected.limit().theory()
                    : orderOf(expected.limit().theory());
            Judgement judgement = judge(
                    new Judge(theory, Origin.TABLE, plan.meshes().isRandom(), Judge.guesses(scheme.degree(), measure)),
                    rows);
            verdicts.add(judgement.verdict(
                    k,
                    column.name(),
                    new TableHints(judgement, meshes, rows.samples()).forStudy(plan, measure, theory)));
            if (meshes.fixConstant()) {
                expected.limit()
                        .expansion()
                        .ifPresent(known -> expansions.add(new Expansion(
                                known.degree(),
                                column.name(),
                                known.terms(),
                                known.closedForm(),
                                known.point(),
                                known.parts())));
            }
        }
        return new Outcome(
                Stream.concat(Description.of(plan).stream(), onRelativeSizes().stream())
                        .toList(),
                results,
                verdicts,
                expansions);
    }

    /** Columns that share all this share their predictions. */
    private record Subject(int degree, Measure measure, List<Integer> cells) {}

    private Expectation expectation(Plan plan, Scheme scheme, Subject subject, String column) {
        List<Measure> measures = List.of(subject.measure());
        boolean isTooFine = plan.problem().dimension() == 2
                && subject.cells().stream().anyMatch(count -> count > MOST_CELLS_VISITED)
                && !new Predictor(plan.on(plan.meshes().cells(), measures), scheme).covers(subject.measure());
        List<Integer> cells = subject.cells().stream()
                .filter(count -> !isTooFine || count <= MOST_CELLS_VISITED)
                .toList();
        Plan own = plan.on(cells.isEmpty() ? plan.meshes().cells() : cells, measures);
        own.obstacle(subject.measure()).ifPresent(cause -> {
            throw new InvalidInputException("the column " + Suggestions.quote(column) + " " + cause).at(name);
        });
        return new Expectation(own, scheme, subject.measure(), cells);
    }

    /** What is left of a theory where h is known only up to a factor. */
    private static Theory orderOf(Theory theory) {
        return new Theory(
                theory.strength() == Theory.Strength.SERIES ? Theory.Strength.LEADING : theory.strength(),
                theory.order(),
                Double.NaN,
                theory.source(),
                new Theory.Remainder(0, theory.remainder().timeOrder(), 0),
                theory.notes(),
                theory.doubt());
    }

    private Scheme scheme(Plan plan, OptionalInt degree) {
        try {
            return plan.scheme(degree);
        } catch (InvalidInputException e) {
            throw e.at(name);
        }
    }
}

package downwind.analysis.check;

import downwind.analysis.Expansion;
import downwind.analysis.Result;
import downwind.analysis.Study;
import downwind.analysis.Verdict;
import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Variable;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.Theory;
import downwind.analysis.run.Description;
import downwind.analysis.verdict.Judge;
import downwind.analysis.verdict.Judgement;
import downwind.analysis.verdict.Noise;
import downwind.analysis.verdict.Origin;
import downwind.analysis.verdict.Sample;
import downwind.analysis.verdict.Slopes;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Sets the columns of a table against an expected order, or against the theory of a study.
 *
 * @param name what messages call the table
 */
public record TableJudge(String name, SizeKind kind, List<ErrorColumn> columns) {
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
            List<Sample> samples = samples(column, column.degree(), length, Optional.empty());
            List<Result> rows = samples.stream().map(Sample::row).toList();
            results.addAll(rows);
            Judgement judgement = new Judge(theory, Origin.TABLE, false, order -> true).of(samples, List.of());
            verdicts.add(judgement.verdict(
                    column.degree(),
                    column.name(),
                    TableHints.floor(rows),
                    TableHints.halved(judgement, kind.countsCells() ? column.sizes() : List.of()),
                    TableHints.advice(judgement, samples)));
        }
        return new Outcome(
                kind.countsCells()
                        ? List.of("Constants are for h = " + (length == 1 ? "1" : (float) length) + "/cells.")
                        : List.of(),
                results,
                verdicts,
                List.of());
    }

    /** Against the theory of a study. The arguments are those of {@code ConvergenceTable.compare}. */
    public Outcome compare(Study study, OptionalInt degree, Map<String, String> measures) {
        Plan plan = study.plan();
        List<String> names = columns.stream().map(ErrorColumn::name).distinct().toList();
        Map<String, Measure> mapped = measuresOf(names, plan, measures);
        if (mapped.isEmpty()) {
            throw new InvalidInputException("no column is named for a measure; say which it holds, as in --map "
                            + Suggestions.quote(names.get(0) + "=l2"))
                    .at(name);
        }
        List<Result> results = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        List<Expansion> expansions = new ArrayList<>();
        for (ErrorColumn column : columns) {
            Scheme scheme = scheme(plan, column.degree().isPresent() ? column.degree() : degree);
            OptionalInt k = OptionalInt.of(scheme.degree());
            double length = plan.meshes().h(1);
            Measure measure = mapped.get(column.name());
            List<Integer> cells = column.sizes().stream()
                    .map(size -> cells(size, length, plan.meshes().widths().size()))
                    .filter(count -> count > 0)
                    .toList();
            Plan own = plan.on(
                    cells.isEmpty() ? plan.meshes().cells() : cells, measure == null ? List.of() : List.of(measure));
            Optional.ofNullable(measure).flatMap(own::obstacle).ifPresent(cause -> {
                throw new InvalidInputException("the column " + Suggestions.quote(column.name()) + " " + cause)
                        .at(name);
            });
            Optional<Expectation> expected =
                    Optional.ofNullable(measure).map(known -> new Expectation(own, scheme, known, cells));
            List<Sample> samples = samples(column, k, length, expected);
            List<Result> rows = samples.stream().map(Sample::row).toList();
            results.addAll(rows);
            Theory theory = expected.map(known -> known.limit().theory()).orElse(Theory.NONE);
            IntPredicate guesses = measure == null ? order -> true : Judge.guesses(scheme.degree(), measure);
            Judgement judgement =
                    new Judge(theory, Origin.TABLE, plan.meshes().isRandom(), guesses).of(samples, List.of());
            verdicts.add(
                    measure == null
                            ? judgement.verdict(
                                    k, column.name(), "This column is named for no measure; --map says which it holds.")
                            : judgement.verdict(
                                    k,
                                    column.name(),
                                    TableHints.familiarFactor(judgement, rows, plan),
                                    TableHints.meanWidth(judgement, plan, kind.countsCells()),
                                    TableHints.floor(rows),
                                    TableHints.advice(judgement, samples)));
            expected.flatMap(known -> known.limit().expansion())
                    .ifPresent(known -> expansions.add(new Expansion(
                            known.degree(),
                            column.name(),
                            known.terms(),
                            known.closedForm(),
                            known.point(),
                            known.parts())));
        }
        return new Outcome(Description.of(plan), results, verdicts, expansions);
    }

    /** The measure of each column that has one: by the user's map, or else by its name. */
    private static Map<String, Measure> measuresOf(List<String> names, Plan plan, Map<String, String> given) {
        Map<String, Measure> mapped = new HashMap<>();
        given.forEach((key, text) -> {
            String column = names.stream()
                    .filter(known -> known.equalsIgnoreCase(key) || known.equals("column " + key))
                    .min(Comparator.comparing(known -> !known.equals(key)))
                    .orElseThrow(() -> Suggestions.unknown("column", key, names));
            Measure measure = plan.measure(text);
            Measure other = mapped.put(column, measure);
            if (other != null && !other.equals(measure)) {
                throw new InvalidInputException("the column " + Suggestions.quote(column) + " is given two measures");
            }
        });
        names.forEach(column -> named(column, plan).ifPresent(measure -> mapped.putIfAbsent(column, measure)));
        return mapped;
    }

    /** The cells of a row, or 0 if the study has no such mesh, or one too large to predict on. */
    private int cells(double size, double length, int blocks) {
        double count = kind.countsCells() ? size : length / size;
        return Math.abs(count / Math.rint(count) - 1) < 6e-3 && count <= 100_000 && Math.round(count) % blocks == 0
                ? (int) Math.round(count)
                : 0;
    }

    private Scheme scheme(Plan plan, OptionalInt degree) {
        if (degree.isEmpty() && plan.schemes().size() > 1) {
            throw new InvalidInputException("the study has several degrees; --degree says which one the table is for")
                    .at(name);
        }
        return plan.schemes().stream()
                .filter(scheme -> degree.orElse(scheme.degree()) == scheme.degree())
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInputException("the study does not have the degree " + degree.orElseThrow())
                                .at(name));
    }

    /**
     * Reads names such as "L2 error", "err_Linf", "cell average" and "E_l2". A variable keeps its letter case, since a
     * form may tell u from U, and it comes before the reading of E as "error".
     */
    private static Optional<Measure> named(String column, Plan plan) {
        String bare = column.replaceAll("[\\\\^{}$|()]", "");
        String prefix = plan.variables().stream()
                .map(Variable::name)
                .filter(variable -> bare.matches(Pattern.quote(variable) + "[ ._-].+"))
                .max(Comparator.comparing(String::length))
                .map(variable -> variable + ".")
                .orElse("");
        String plain = bare.substring(prefix.length())
                .replace("¹", "1")
                .replace("²", "2")
                .replaceAll("[ _-]+", "-")
                .replaceAll("(?i)^(errors?|err|e)-|-?(errors?|err)$|-norm$", "")
                .replaceAll("(?i)l-?([12])$", "l$1")
                .replaceAll("(?i)(l-?)?(inf(ty|inity)?|∞)$", "max");
        try {
            return Optional.of(plan.measure(prefix + plain));
        } catch (InvalidInputException noMeasure) {
            return Optional.empty();
        }
    }

    private List<Sample> samples(
            ErrorColumn column, OptionalInt degree, double length, Optional<Expectation> expected) {
        List<Double> sizes = column.sizes();
        List<Double> h = sizes.stream()
                .map(size -> kind.countsCells() ? length / size : size)
                .toList();
        Slopes slopes = new Slopes(h, column.errors());
        int floor = Floor.start(slopes);
        List<Result> rows = new ArrayList<>();
        List<Noise> noises = new ArrayList<>();
        for (int i = 0; i < h.size(); i++) {
            int cells =
                    kind.countsCells() ? sizes.get(i).intValue() : expected.isEmpty() ? 0 : cells(h.get(i), length, 1);
            double error = column.errors().get(i);
            double rounding = PrintedDigits.rounding(column.errors(), i);
            if (cells == 0 && h.size() > 1) {
                // A rounded width moves the error that belongs to it, by the slope.
                double slope = Math.abs(slopes.slope(Math.max(1, i)));
                rounding += Double.isFinite(slope) ? slope * error * PrintedDigits.shareOfWidth(h, i) : 0;
            }
            // A floor lies under the rows above it too, but it bends them by little, or they would count as on it.
            double roundOff =
                    rounding + (floor < h.size() ? Math.min(column.errors().get(h.size() - 1), error / 100) : 0);
            boolean isTransient =
                    expected.filter(known -> known.isTransient(cells)).isPresent();
            rows.add(new Result(
                    degree,
                    cells > 0 ? OptionalInt.of(cells) : OptionalInt.empty(),
                    cells > 0 ? length / cells : h.get(i),
                    column.name(),
                    error,
                    OptionalDouble.empty(),
                    expected.map(known -> known.error(cells)).orElse(OptionalDouble.empty()),
                    i >= floor
                            ? Optional.of(Result.Flag.ROUND_OFF)
                            : Optional.of(Result.Flag.TRANSIENT).filter(flag -> isTransient),
                    Map.of()));
            noises.add(
                    expected.map(known -> known.noise(cells, error, roundOff)).orElse(Noise.ofRoundOff(roundOff)));
        }
        List<Result> ordered = Slopes.withOrders(rows);
        return IntStream.range(0, rows.size())
                .mapToObj(i -> new Sample(ordered.get(i), noises.get(i)))
                .toList();
    }
}

package downwind.analysis.data;

import downwind.analysis.Expansion;
import downwind.analysis.Result;
import downwind.analysis.Study;
import downwind.analysis.StudyResult;
import downwind.analysis.Verdict;
import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.Predictor;
import downwind.analysis.predict.Theory;
import downwind.analysis.run.Description;
import downwind.analysis.run.Forecast;
import downwind.analysis.run.Judge;
import downwind.analysis.run.Rates;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextFile;
import downwind.symbolic.text.TextTable;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table of errors from another code: a column of cell counts or widths, and columns of errors. */
public final class ConvergenceTable {
    private static final int MAX_BYTES = 1 << 22;
    private static final int LEAST_ROWS = 3;

    /** What the first column holds. */
    public enum Sizes {
        /** Go by its name and its values, and refuse it if they leave doubt. */
        DETECT,
        /** Cells per direction. */
        CELLS,
        H,
        /** All the cells of a square mesh. */
        SQUARE,
        /** Refinement levels: level n has 2^n cells per direction. */
        LEVEL
    }

    private final String name;
    private final String text;
    private final ErrorColumns table;

    private ConvergenceTable(String name, byte[] bytes, TableOptions options, Sizes sizes) {
        this.name = name;
        try {
            text = TextFile.decode(bytes);
            table = ErrorColumns.of(new TextTable(text, options, 2), sizes);
        } catch (InvalidInputException e) {
            throw e.at(name);
        }
    }

    public static ConvergenceTable read(Path file) {
        return read(file, TableOptions.DETECT, Sizes.DETECT);
    }

    public static ConvergenceTable read(Path file, TableOptions options, Sizes sizes) {
        return new ConvergenceTable(file.toString(), TextFile.bytes(file, MAX_BYTES), options, sizes);
    }

    /** @param name what messages call the stream */
    public static ConvergenceTable read(InputStream in, String name, TableOptions options, Sizes sizes) {
        return new ConvergenceTable(name, TextFile.bytes(in, name, MAX_BYTES), options, sizes);
    }

    /** Orders and constants alone. With a column of cell counts, h is the length divided by them. */
    public StudyResult rates(double length) {
        return against(Theory.NONE, length);
    }

    /** Against an order that each column should show. */
    public StudyResult expect(double order, double length) {
        return against(new Theory(Theory.Strength.LEADING, order, Double.NaN, "the expected order"), length);
    }

    /** Against an order that each column should reach at least. */
    public StudyResult expectAtLeast(double order, double length) {
        return against(new Theory(Theory.Strength.BOUND, order, Double.NaN, "the least expected order"), length);
    }

    private StudyResult against(Theory theory, double length) {
        if (!(length > 0 && length < 1e100)
                || (theory.strength() != Theory.Strength.NONE && !(theory.order() > 0 && theory.order() <= 100))) {
            throw new InvalidInputException("the length must be positive, and the order between 0 and 100");
        }
        List<Result> results = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        for (ErrorColumns.Column column : table.columns()) {
            List<Result> rows = rows(column, column.degree(), length, cells -> null, null);
            results.addAll(rows);
            verdicts.add(new Judge(rows, theory, false, LEAST_ROWS)
                    .verdict(
                            column.degree(),
                            column.name(),
                            verdict -> (floor(rows) + " " + halved(verdict, column)).strip()));
        }
        return result(
                table.countsCells()
                        ? List.of("Constants are for h = " + (length == 1 ? "1" : (float) length) + "/cells.")
                        : List.of(),
                results,
                verdicts,
                List.of());
    }

    private StudyResult result(
            List<String> description, List<Result> results, List<Verdict> verdicts, List<Expansion> expansions) {
        return new StudyResult(
                name,
                description,
                text,
                List.copyOf(results),
                List.copyOf(verdicts),
                List.copyOf(expansions),
                List.of(),
                List.copyOf(table.notes()),
                List.of());
    }

    /**
     * Against the theory of a study, whose solvers are not run. A column is taken for the measure that it is named for.
     *
     * @param degree needed if the study has several and the table does not say
     * @param measures for columns with other names, the measure of each; a column may be given by its number
     */
    public StudyResult compare(Study study, OptionalInt degree, Map<String, String> measures) {
        Plan plan = study.plan();
        List<String> names = table.columns().stream()
                .map(ErrorColumns.Column::name)
                .distinct()
                .toList();
        Map<String, Measure> mapped = new HashMap<>();
        names.forEach(column -> named(column, plan).ifPresent(measure -> mapped.put(column, measure)));
        measures.forEach((column, measure) -> mapped.put(
                names.stream()
                        .filter(known -> known.equalsIgnoreCase(column) || known.equals("column " + column))
                        .findFirst()
                        .orElseThrow(() -> Suggestions.unknown("column", column, names)),
                Measure.parse(measure, Plan.variables(plan.problem()))));
        if (mapped.isEmpty()) {
            throw new InvalidInputException("no column is named for a measure; say which it holds, as in --map "
                            + Suggestions.quote(names.get(0) + "=l2"))
                    .at(name);
        }
        List<Result> results = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        List<Expansion> expansions = new ArrayList<>();
        for (ErrorColumns.Column column : table.columns()) {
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
            Predictor predictor = new Predictor(own, scheme);
            Predictor.Limit limit = measure == null ? null : predictor.limits().get(measure);
            List<Result> rows = rows(
                    column,
                    k,
                    length,
                    count -> limit != null && cells.contains(count)
                            ? Forecast.of(own, predictor, scheme.degree(), count)
                            : null,
                    measure);
            results.addAll(rows);
            verdicts.add(new Judge(
                            rows,
                            limit == null ? Theory.NONE : limit.theory(),
                            plan.meshes().isRandom(),
                            LEAST_ROWS)
                    .verdict(
                            k,
                            column.name(),
                            verdict -> measure == null
                                    ? "This column is named for no measure; --map says which it holds."
                                    : (familiarFactor(verdict, rows, plan) + " " + floor(rows)).strip()));
            Optional.ofNullable(limit)
                    .flatMap(Predictor.Limit::expansion)
                    .ifPresent(known -> expansions.add(new Expansion(
                            known.degree(),
                            column.name(),
                            known.terms(),
                            known.closedForm(),
                            known.point(),
                            known.parts())));
        }
        return result(Description.of(plan), results, verdicts, expansions);
    }

    /** The cells of a row, or 0 if the study has no such mesh, or one too large to predict on. */
    private int cells(double size, double length, int blocks) {
        double count = table.countsCells() ? size : length / size;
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

    /** Reads names such as "L2 error", "err_Linf" and "cell average". */
    private static Optional<Measure> named(String column, Plan plan) {
        String plain = column.toLowerCase(Locale.ROOT)
                .replaceAll("[\\\\^{}$|()]", "")
                .replace("²", "2")
                .replaceAll("[ _-]+", "-")
                .replaceAll("^(errors?|err|e)-|-?(errors?|err)$|-norm$", "")
                .replaceAll("l-?2$", "l2")
                .replaceAll("(l-?)?(inf(ty|inity)?|∞)$", "max");
        try {
            return Optional.of(Measure.parse(plain, Plan.variables(plan.problem())));
        } catch (InvalidInputException noMeasure) {
            return Optional.empty();
        }
    }

    private List<Result> rows(
            ErrorColumns.Column column,
            OptionalInt degree,
            double length,
            IntFunction<@Nullable Forecast> forecasts,
            @Nullable Measure measure) {
        List<Double> h = column.sizes().stream()
                .map(size -> table.countsCells() ? length / size : size)
                .toList();
        int floor = Floor.start(new Rates(h, column.errors()));
        return Judge.withOrders(IntStream.range(0, h.size())
                .mapToObj(i -> {
                    int cells = table.countsCells()
                            ? column.sizes().get(i).intValue()
                            : measure == null ? 0 : cells(h.get(i), length, 1);
                    Optional<Forecast> forecast =
                            measure == null ? Optional.empty() : Optional.ofNullable(forecasts.apply(cells));
                    Optional<Result.Flag> flag = i >= floor
                            ? Optional.of(Result.Flag.ROUND_OFF)
                            : forecast.filter(known -> known.isTransient(Objects.requireNonNull(measure)))
                                    .map(known -> Result.Flag.TRANSIENT);
                    return new Result(
                            degree,
                            cells > 0 ? OptionalInt.of(cells) : OptionalInt.empty(),
                            cells > 0 ? length / cells : h.get(i),
                            column.name(),
                            column.errors().get(i),
                            OptionalDouble.empty(),
                            forecast.map(known -> known.error(Objects.requireNonNull(measure)))
                                    .orElse(OptionalDouble.empty()),
                            flag,
                            Map.of());
                })
                .toList());
    }

    private String halved(Verdict verdict, ErrorColumns.Column column) {
        boolean squares = table.countsCells() && column.sizes().stream().allMatch(size -> Math.sqrt(size) % 1 == 0);
        return squares
                        && Math.abs(2 * verdict.observedOrder().orElse(Double.NaN)
                                        - verdict.predictedOrder().orElse(Double.NaN))
                                < 0.25
                ? "If the sizes count all the cells of a square mesh, give --sizes square."
                : "";
    }

    private static String floor(List<Result> rows) {
        double level = rows.stream()
                .filter(row -> row.flag().equals(Optional.of(Result.Flag.ROUND_OFF)))
                .mapToDouble(Result::error)
                .min()
                .orElse(0);
        return level < 1e-10
                ? ""
                : String.format(
                        Locale.ROOT,
                        "The errors level off at %.1e. That is round-off in single precision only; "
                                + "else look at the time step or a tolerance.",
                        level);
    }

    private static String familiarFactor(Verdict verdict, List<Result> rows, Plan plan) {
        double ratio = rows.stream()
                .filter(row -> row.flag().isEmpty() && row.predicted().isPresent())
                .reduce((a, b) -> b)
                .map(row -> row.error() / row.predicted().orElseThrow())
                .orElse(verdict.observedConstant().orElse(Double.NaN)
                        / verdict.predictedConstant().orElse(Double.NaN));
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
        return verdict.outcome() == Verdict.Outcome.AGREES || found.isEmpty()
                ? ""
                : "The errors are the predicted ones " + found + ": check how the norm is scaled.";
    }
}

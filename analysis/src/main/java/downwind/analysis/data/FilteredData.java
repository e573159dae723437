package downwind.analysis.data;

import downwind.analysis.measure.Conventions;
import downwind.analysis.measure.Norms;
import downwind.analysis.measure.Patch;
import downwind.analysis.measure.PiecewiseNorms;
import downwind.analysis.solution.Account;
import downwind.analysis.solution.UserSolution;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.filter.Filter;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Quadrature;
import downwind.numeric.mesh.Space;
import downwind.numeric.problem.Profile;
import downwind.numeric.projection.Sampler;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.kernel.SiacKernel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Data before and after the filter, point by point: cell by cell, and in two dimensions with x running fastest. */
public final class FilteredData {
    private static final int MOST_DIGITS = 32;

    /** An L2 norm over the domain, and a maximum over the points. */
    public record Errors(double l2Before, double l2After, double maxBefore, double maxAfter) {}

    private final Mesh mesh;
    private final List<Real> line;
    private final List<Vec> values = new ArrayList<>();
    private final List<Vec> filtered = new ArrayList<>();
    private final Optional<Errors> errors;
    private final List<String> warnings;
    private final Account account;
    private final int digits;

    FilteredData(
            Space space,
            UserSolution solution,
            List<Filter.Convolution> kernels,
            List<Real> line,
            Optional<Formula> exact) {
        Vec[] field = solution.field();
        account = solution.account();
        this.mesh = space.mesh();
        this.line = line;
        digits = Math.min(MOST_DIGITS, Math.max(17, solution.digits()));
        int derivative = kernels.get(0).derivative();
        Filter filter = new Filter(space, field, kernels);
        List<List<Real>> points = Quadrature.grid(Collections.nCopies(mesh.dimension(), line));
        Function<List<Real>, Vec> before = point -> space.evaluate(field, point, 0, derivative);
        points.forEach(point -> values.add(before.apply(point)));
        points.forEach(point -> filtered.add(filter.at(point)));
        errors = exact.map(u -> errors(
                space,
                Profile.of(u, Real.ZERO).derivative(0, derivative),
                points,
                before,
                filter,
                kernels.get(0).kernel()));
        warnings = Stream.of(
                        solution.warnings().stream(),
                        exact.flatMap(u -> new ExactHints(solution, u).warning()).stream(),
                        digitsWarning(space, Fields.maxAbs(field), kernels.get(0), solution.digits()).stream())
                .flatMap(some -> some)
                .toList();
    }

    private Errors errors(
            Space space,
            Profile exact,
            List<List<Real>> points,
            Function<List<Real>, Vec> before,
            Filter filter,
            SiacKernel kernel) {
        if (mesh.dimension() == 1 && exact.formula().dependsOn("y")) {
            throw new InvalidInputException("the exact solution has y, but the data have one dimension");
        }
        Sampler sampler = new Sampler(space, List.of(exact));
        Norms norms = new Norms(mesh, Conventions.DEFAULT.kept(mesh));
        BiFunction<List<Real>, Vec, Vec> error =
                (point, value) -> Fields.difference(sampler.at(point), new Vec[] {value})[0];
        ToDoubleFunction<List<Vec>> max = all -> IntStream.range(0, all.size())
                .mapToDouble(i -> norms.max(error.apply(points.get(i), all.get(i))))
                .max()
                .orElseThrow();
        Quadrature rule = Quadrature.gauss(kernel.splineOrder() + space.degree() + 4);
        double l2After = filter.isInvariant()
                ? norms.l2(norms.meanSquares(point -> error.apply(point, filter.at(point)), rule.halves()))
                : new PiecewiseNorms(mesh.dimension(), filter.degree(), 2 * rule.size())
                        .l2(Patch.ofStrips(space, norms, List.of(exact), List.of(filter.pieces(List.of()))));
        Errors found = new Errors(
                norms.l2(norms.meanSquares(point -> error.apply(point, before.apply(point)), rule)),
                l2After,
                max.applyAsDouble(values),
                max.applyAsDouble(filtered));
        if (!Double.isFinite(found.l2Before + found.maxBefore)) {
            throw new InvalidInputException("the exact solution is not real and finite on the whole domain");
        }
        return found;
    }

    /**
     * The filter's change is the error of order k+1, so its error of order 2k+1 is about that to the power
     * (2k+1)/(k+1).
     */
    private Optional<String> digitsWarning(Space space, double size, Filter.Convolution kernel, int given) {
        int k = space.degree();
        double scale = size / Math.pow(mesh.narrowest().hi(), kernel.derivative());
        double rounding = kernel.gain(!space.periodic()) * scale * Math.pow(10, -Math.min(given, MOST_DIGITS));
        double change = Fields.maxAbs(Fields.difference(filtered.toArray(Vec[]::new), values.toArray(Vec[]::new)));
        double reachable =
                errors.map(Errors::maxAfter).orElse(10 * scale * Math.pow(change / scale, (2.0 * k + 1) / (k + 1)));
        // Numbers of one or two digits were typed, and are exact.
        boolean rounded = given >= 3;
        boolean roundingShows = reachable < 20 * rounding;
        if (!rounded || !roundingShows) {
            return Optional.empty();
        }
        String limit = String.format(Locale.ROOT, "limits the result to about %.0e", rounding);
        if (given >= MOST_DIGITS) {
            return Optional.of("double-double " + limit);
        }
        return Optional.of("the input has about " + given + " significant digits, which " + limit
                + "; save more digits to see all that the filter gains");
    }

    public int dimension() {
        return mesh.dimension();
    }

    /** The number of points. */
    public int size() {
        return mesh.cells() * values.size();
    }

    /** How many digits the numbers have: those of the input, from 17 to 32. */
    public int digits() {
        return digits;
    }

    /** x (axis 0) or y (axis 1) of a point. */
    public BigDecimal coordinate(int point, int axis) {
        int within = point % values.size();
        return rounded(mesh.axis(axis)
                .point(
                        mesh.index(point / values.size(), axis),
                        line.get(axis == 0 ? within % line.size() : within / line.size())));
    }

    /** The data, or their derivative, before the filter. */
    public BigDecimal value(int point) {
        return at(values, point);
    }

    public BigDecimal filtered(int point) {
        return at(filtered, point);
    }

    private BigDecimal at(List<Vec> all, int point) {
        int within = point % all.size();
        return rounded(all.get(dimension() == 1 ? within : within % line.size() * line.size() + within / line.size())
                .get(point / all.size()));
    }

    private BigDecimal rounded(Real value) {
        return digits > 17 ? value.toBigDecimal().round(new MathContext(digits)) : BigDecimal.valueOf(value.hi());
    }

    /** Present if an exact solution was given. */
    public Optional<Errors> errors() {
        return errors;
    }

    /** How the data were read, and what was left out, in sentences. */
    public List<String> reading() {
        return account.sentences();
    }

    @Internal
    public Account account() {
        return account;
    }

    public List<String> warnings() {
        return warnings;
    }
}

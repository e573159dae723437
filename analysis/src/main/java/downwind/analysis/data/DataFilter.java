package downwind.analysis.data;

import downwind.analysis.measure.Conventions;
import downwind.analysis.solution.Domain;
import downwind.analysis.solution.Heap;
import downwind.analysis.solution.MeshFile;
import downwind.analysis.solution.SolutionReader;
import downwind.analysis.solution.UserSolution;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.form.Modes;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.text.TableOptions;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The SIAC filter for DG data from another code, in any {@link SolutionFormat}. Set it up, then apply it: {@code
 * DataFilter.periodic(2).domain(a, b).apply(file)}. Each call of {@link #domain} or {@link #mesh} adds a direction.
 */
public final class DataFilter {
    private static final double MAX_POINTS = 5e7;

    private record Direction(Domain.Span span, IntFunction<Axis> withCells) {}

    private final int degree;
    private final boolean periodic;
    private final List<Direction> directions = new ArrayList<>();
    private SolutionFormat format = SolutionFormat.DETECT;
    private Points points;
    private Conventions conventions = Conventions.DEFAULT;
    private int derivative;
    private Optional<Formula> exact = Optional.empty();

    private DataFilter(int degree, boolean periodic) {
        this.degree = Limits.require("the degree", degree, 0, Limits.SCHEME_DEGREE);
        this.periodic = periodic;
        points = new Points(Points.Spacing.GAUSS, degree + 1);
    }

    /** The kernel wraps round the ends. */
    public static DataFilter periodic(int degree) {
        return new DataFilter(degree, true);
    }

    /** Near an end the kernel shifts by the least that keeps it inside the domain. */
    public static DataFilter oneSided(int degree) {
        return new DataFilter(degree, false);
    }

    /** A direction with equal cells, unless the data have coordinates that say otherwise. */
    public DataFilter domain(Formula from, Formula to) {
        if (!(from.doubleValue() < to.doubleValue() && to.doubleValue() - from.doubleValue() < 1e100)) {
            throw new InvalidInputException("the domain must run from a real number to a larger one");
        }
        Domain.Span span = new Domain.Span(Real.from(from), Real.from(to), Optional.empty(), true);
        return add(new Direction(span, cells -> Axis.uniform(span.from(), span.to(), cells)));
    }

    /** A direction whose nodes stand in a file, in one column or one row. */
    public DataFilter mesh(Path file) {
        Axis axis = Axis.of(MeshFile.nodes(file, format.choices().text()));
        return add(new Direction(
                new Domain.Span(axis.node(0), axis.node(axis.cells()), Optional.of(axis.cells()), false),
                cells -> axis));
    }

    /** Checks that the directions so far have these ends, to 6 digits. */
    public DataFilter spanning(List<Formula> ends) {
        List<Real> own = directions.stream()
                .flatMap(direction -> Stream.of(direction.span.from(), direction.span.to()))
                .toList();
        double length = own.get(1).hi() - own.get(0).hi();
        if (ends.size() != own.size()
                || IntStream.range(0, own.size())
                        .anyMatch(i -> !(Math.abs(own.get(i).hi() - ends.get(i).doubleValue()) <= 1e-6 * length))) {
            throw new InvalidInputException("the mesh has the ends "
                    + own.stream().map(Real::hi).toList() + ", which are not those of the domain");
        }
        return this;
    }

    private DataFilter add(Direction direction) {
        Limits.require("the number of directions", directions.size() + 1L, 1, 2);
        directions.add(direction);
        return this;
    }

    /** All that is known of how the data were written. It replaces what was said of that before. */
    public DataFilter format(SolutionFormat given) {
        format = given;
        return this;
    }

    public DataFilter basis(Basis given) {
        return format(format.basis(given));
    }

    /** By default, the k+1 Gauss points. */
    public DataFilter points(Points given) {
        points = given;
        return this;
    }

    /** The derivative in x of this order, in place of the values. The splines' order rises by as much. */
    public DataFilter derivative(int order) {
        derivative = Limits.require("the derivative", order, 0, Limits.SCHEME_DEGREE);
        return this;
    }

    /** In place of 2k+1 splines of order k+1, scaled by the widest cell. The scale is a formula in h and hmin. */
    public DataFilter kernel(int splines, int order, Formula scale) {
        conventions = new Conventions(List.of(), false, 0, Formula.of(splines), Formula.of(order), scale, false);
        return this;
    }

    /** In two dimensions with equal cells: how many there are along x. By default the mesh is square. */
    public DataFilter cellsAlongX(int cells) {
        return format(format.cellsAlongX(cells));
    }

    /** In two dimensions: whether x runs fastest, down the rows and along each row. By default it does. */
    public DataFilter xFastest(boolean x) {
        return format(format.xFastest(x));
    }

    /** Also find the errors against this function of x and y. */
    public DataFilter exact(Formula solution) {
        exact = Optional.of(solution);
        return this;
    }

    /** What settles ambiguous text. It holds for the files that are read after this call. */
    public DataFilter reading(TableOptions given) {
        return format(format.reading(given));
    }

    /** Text, a workbook, or a file of arrays from NumPy, MATLAB or HDF5. */
    public FilteredData apply(Path file) {
        return apply(reader().read(file), file.toString());
    }

    /** @param name what messages call the stream */
    public FilteredData apply(InputStream in, String name) {
        return apply(reader().read(in, name, List.of("")), name);
    }

    public FilteredData apply(double[][] rows) {
        if (rows.length == 0
                || Arrays.stream(rows)
                        .anyMatch(row -> row.length == 0
                                || row.length != rows[0].length
                                || !Arrays.stream(row).allMatch(Double::isFinite))) {
            throw new InvalidInputException("the rows must be of one length, and hold finite numbers");
        }
        return apply(reader().read(rows));
    }

    private SolutionReader reader() {
        if (directions.isEmpty()) {
            throw new InvalidInputException("the filter needs a domain or a mesh");
        }
        Domain domain = new Domain(
                directions.stream().map(Direction::span).toList(),
                cells -> new Mesh(IntStream.range(0, cells.size())
                        .mapToObj(axis -> directions.get(axis).withCells.apply(cells.get(axis)))
                        .toList()),
                Domain.Grid.RECTANGLES);
        return new SolutionReader(Modes.of(directions.size(), degree, false), domain, format.choices());
    }

    private FilteredData apply(UserSolution solution, String name) {
        try {
            return apply(solution);
        } catch (InvalidInputException e) {
            throw e.at(name);
        }
    }

    private FilteredData apply(UserSolution solution) {
        Mesh mesh = solution.mesh();
        double count = mesh.cells() * Math.pow(points.count(), mesh.dimension());
        if (count > MAX_POINTS) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT, "so many points are past the limit of %.0e; ask for fewer in each cell", MAX_POINTS));
        }
        Space space = new Space(mesh, solution.modes(), Precision.DOUBLE_DOUBLE, periodic);
        return Heap.holding(
                Math.max((long) count, (long) mesh.cells() * solution.modes().size()),
                () -> new FilteredData(
                        space, solution, conventions.convolutions(mesh, degree, derivative), points.inCell(), exact));
    }
}

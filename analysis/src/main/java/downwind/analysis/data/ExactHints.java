package downwind.analysis.data;

import downwind.analysis.solution.UserSolution;
import downwind.numeric.array.Real;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Legendre;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Misreadings that continuity cannot show, and an exact solution can: a factor, x taken for y, and snapshots. */
final class ExactHints {
    private static final int SAMPLED_CELLS = 64;
    /** The other reading must leave this much less error. */
    private static final double FAR = 10;
    /** Smaller errors may be those of the scheme, which damps a wave by a factor. */
    private static final double LARGE_ERROR = 0.25;

    private static final int MOST_SNAPSHOTS = 100;
    private static final int LEAST_CELLS = 4;

    private final UserSolution solution;
    private final Formula exact;
    private final int[] cells;

    ExactHints(UserSolution solution, Formula exact) {
        this.solution = solution;
        this.exact = exact;
        int all = solution.mesh().cells();
        int sampled = Math.min(all, SAMPLED_CELLS);
        cells = IntStream.range(0, sampled)
                .map(n -> UserSolution.sampledCell(n, sampled, all))
                .toArray();
    }

    Optional<String> warning() {
        return ofTheWhole().or(this::ofSnapshots);
    }

    /** On a line, whether the first or the last of some equal parts is the exact solution on the whole domain. */
    private Optional<String> ofSnapshots() {
        int all = solution.mesh().cells();
        double[] wanted = exactAtCentres(0);
        double error = distance(Arrays.stream(cells).mapToDouble(this::atCentre).toArray(), wanted, 1)
                / Math.sqrt(cells.length);
        DoubleSummaryStatistics range = Arrays.stream(wanted).summaryStatistics();
        double amplitude = (range.getMax() - range.getMin()) / 2;
        if (solution.mesh().dimension() > 1 || !(amplitude > 0 && error > LARGE_ERROR * amplitude)) {
            return Optional.empty();
        }
        return IntStream.rangeClosed(2, Math.min(MOST_SNAPSHOTS, all / LEAST_CELLS))
                .filter(parts -> all % parts == 0)
                .filter(parts -> IntStream.of(0, all - all / parts)
                        .anyMatch(first -> FAR * meanError(first, all / parts) < Math.min(error, amplitude)))
                .mapToObj(parts -> all / parts + " of the " + all + " cells fit the exact solution on the whole domain;"
                        + " check --domain, or if the data are " + parts
                        + " snapshots, part them by blank lines and give --snapshot")
                .findFirst();
    }

    /** The root mean square of the error at the centres, if these cells alone were equal ones that fill the line. */
    private double meanError(int first, int count) {
        Axis line = solution.mesh().axis(0);
        int sampled = Math.min(count, SAMPLED_CELLS);
        return Math.sqrt(IntStream.range(0, sampled)
                .map(n -> UserSolution.sampledCell(n, sampled, count))
                .mapToDouble(cell -> {
                    Real x = line.node(0).add(line.length().multiply((cell + 0.5) / count));
                    return Math.pow(
                            atCentre(first + cell)
                                    - Real.from(exact, Map.of("x", x)).hi(),
                            2);
                })
                .average()
                .orElseThrow());
    }

    private Optional<String> ofTheWhole() {
        double[] data = Arrays.stream(cells).mapToDouble(this::atCentre).toArray();
        double[] wanted = exactAtCentres(0);
        double error = distance(data, wanted, 1);
        if (cells.length < LEAST_CELLS || !(error > LARGE_ERROR * Math.sqrt(dot(wanted, wanted)))) {
            return Optional.empty();
        }
        double factor = dot(data, wanted) / dot(wanted, wanted);
        if (FAR * distance(data, wanted, factor) < Math.min(error, Math.sqrt(dot(data, data)))) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the data are about %.3g times the exact solution; check the normalisation that --basis gives",
                    factor));
        }
        if (solution.mesh().dimension() == 2 && FAR * distance(data, exactAtCentres(1), 1) < error) {
            return Optional.of("the data are the exact solution with x and y exchanged;"
                    + " check --fastest, and the order of the columns of coordinates or indices");
        }
        return Optional.empty();
    }

    private double atCentre(int cell) {
        List<Real> legendre = Legendre.values(solution.modes().degree(), 0, Real.ZERO);
        return IntStream.range(0, solution.modes().size())
                .mapToDouble(mode -> solution.coefficients().get(mode).hi(cell)
                        * legendre.get(solution.modes().degree(mode, 0)).hi()
                        * legendre.get(solution.modes().degree(mode, 1)).hi())
                .sum();
    }

    /** @param axisOfX 1 to exchange x and y, each as a share of its direction */
    private double[] exactAtCentres(int axisOfX) {
        Mesh mesh = solution.mesh();
        return Arrays.stream(cells)
                .mapToDouble(cell -> {
                    Map<String, Real> point = new HashMap<>();
                    for (int axis = 0; axis < mesh.dimension(); axis++) {
                        Axis from = mesh.axis(axis ^ axisOfX);
                        Real share = from.point(mesh.index(cell, axis ^ axisOfX), Real.ZERO)
                                .subtract(from.node(0))
                                .divide(from.length());
                        point.put(
                                Mesh.COORDINATES.get(axis),
                                mesh.axis(axis)
                                        .node(0)
                                        .add(share.multiply(mesh.axis(axis).length())));
                    }
                    return Real.from(exact, point).hi();
                })
                .toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double distance(double[] a, double[] b, double factor) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(i -> Math.pow(a[i] - factor * b[i], 2))
                .sum());
    }
}

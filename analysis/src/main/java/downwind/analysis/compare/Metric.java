package downwind.analysis.compare;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.numeric.time.Solution;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.TensorCell;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The L2 inner product of fields on a mesh. The modes are orthogonal, so it is a weighted sum over coefficients. */
final class Metric {
    private final ReferenceCell cell;
    private final double[] meanSquares;
    private final double[] volumes;
    private final double size;

    /** @param normalises whether norms are divided by the root of the domain's size */
    Metric(Scheme scheme, Mesh mesh, boolean normalises) {
        // The integrals are exact, whatever the quadrature of the scheme.
        cell = scheme.isOnTriangles() ? scheme.discretisation().cell() : new TensorCell(scheme.modes(), false);
        meanSquares = IntStream.range(0, cell.size())
                .mapToDouble(mode -> cell.norm(mode).doubleValue())
                .toArray();
        double unit = normalises ? mesh.size() : 1;
        volumes = IntStream.range(0, mesh.cells())
                .mapToDouble(j -> mesh.volume(j).hi() / unit)
                .toArray();
        size = mesh.size() / unit;
    }

    /** The norm of a function of this size everywhere. */
    double ofConstant(double value) {
        return value * Math.sqrt(size);
    }

    /** Each argument has all modes of one field, then of the next. */
    double inner(List<Vec> u, List<Vec> v) {
        return IntStream.range(0, u.size())
                .mapToDouble(n -> inner(u.get(n), v.get(n), n))
                .sum();
    }

    private double inner(Vec u, Vec v, int column) {
        double sum = 0;
        for (int j = 0; j < volumes.length; j++) {
            sum += volumes[j] * u.hi(j) * v.hi(j);
        }
        return sum * meanSquares[column % cell.size()];
    }

    double norm(List<Vec> u) {
        return Math.sqrt(inner(u, u));
    }

    /** The norm of the part in the modes of each degree. */
    List<Double> byDegree(List<Vec> u) {
        return IntStream.rangeClosed(0, cell.degree())
                .mapToObj(degree -> Math.sqrt(IntStream.range(0, u.size())
                        .filter(n -> cell.degree(n % cell.size()) == degree)
                        .mapToDouble(n -> inner(u.get(n), u.get(n), n))
                        .sum()))
                .toList();
    }

    /** The root mean square in one cell. */
    double inCell(List<Vec> u, int j) {
        double sum = 0;
        for (int n = 0; n < u.size(); n++) {
            sum += meanSquares[n % cell.size()] * u.get(n).hi(j) * u.get(n).hi(j);
        }
        return Math.sqrt(sum);
    }

    /** The largest of those. */
    double inWorstCell(List<Vec> u) {
        return IntStream.range(0, volumes.length)
                .mapToDouble(j -> inCell(u, j))
                .max()
                .orElseThrow();
    }

    /** u - v, in the precision of v. */
    static List<Vec> difference(List<Vec> u, List<Vec> v) {
        return List.of(Fields.difference(in(v.get(0).precision(), u), v.toArray(Vec[]::new)));
    }

    static Vec[] in(Precision precision, List<Vec> u) {
        return u.stream()
                .map(mode -> mode.precision() == precision ? mode : precision.tabulate(mode.length(), mode::get))
                .toArray(Vec[]::new);
    }

    /** All modes of these fields, one after the other. */
    static List<Vec> modes(Solution solution, List<String> fields) {
        return fields.stream()
                .flatMap(field -> Arrays.stream(solution.field(field)))
                .toList();
    }
}

package downwind.numeric.mesh;

import downwind.numeric.array.Real;
import downwind.symbolic.form.Modes;
import downwind.symbolic.polynomial.Legendre;
import java.util.List;
import java.util.stream.IntStream;

/** The basis of an interval or a rectangle. */
public record LegendreProducts(Modes modes) implements CellBasis {
    @Override
    public int degree() {
        return modes.degree();
    }

    @Override
    public int size() {
        return modes.size();
    }

    @Override
    public List<Real> values(List<Real> point, int axis, int derivative) {
        List<List<Real>> factors = IntStream.range(0, point.size())
                .mapToObj(a -> Legendre.values(degree(), a == axis ? derivative : 0, point.get(a)))
                .toList();
        return modes.indices().stream()
                .map(index -> index.size() == 1
                        ? factors.get(0).get(index.get(0))
                        : factors.get(0)
                                .get(index.get(0))
                                .multiply(factors.get(1).get(index.get(1))))
                .toList();
    }

    @Override
    public Cubature cubature(Quadrature line) {
        return Cubature.product(line, modes.dimension());
    }
}

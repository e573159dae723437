package downwind.symbolic.kernel;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.polynomial.Legendre;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A symmetric kernel convolved with the Legendre polynomials of one cell of width 1, exactly. The filtered function
 * is a polynomial on each cell, or on each half of it where the kernel has its knots at the centres.
 */
@Internal
public final class CellConvolution {
    private static final Map<List<Integer>, CellConvolution> KNOWN = new ConcurrentHashMap<>();

    private final List<SortedMap<Integer, List<Polynomial>>> pieces = new ArrayList<>();

    public static CellConvolution of(int splines, int order, int degree) {
        return KNOWN.computeIfAbsent(
                List.of(splines, order, degree), key -> new CellConvolution(SiacKernel.of(splines, order), degree));
    }

    /**
     * By parts, the integral of K(x - y) p(y) is the sum over d of K^(-d-1)(x - y) p^(d)(y), from the right end to the
     * left.
     */
    private CellConvolution(SiacKernel kernel, int degree) {
        int width = kernel.width();
        List<List<Polynomial>> integrals = new ArrayList<>();
        List<Polynomial> shape = new ArrayList<>(kernel.pieces(0).stream()
                .map(piece -> new Polynomial(piece.coefficients().stream()
                        .map(c -> c.rational().orElseThrow())
                        .toList()))
                .toList());
        shape.add(Polynomial.ZERO);
        for (int d = 0; d <= degree; d++) {
            shape = integral(shape);
            integrals.add(shape);
        }
        for (int piece = 0; piece < 1 + width % 2; piece++) {
            // In terms of s, the distance from the last knot; and the kernel's piece that this cell's left end sees.
            Polynomial local = Polynomial.of(Rational.of(width % 2 == 0 ? 1 : 2 - 2 * piece, 2), Rational.HALF);
            int own = width / 2 + piece;
            List<List<Polynomial>> inCell = integrals.stream()
                    .map(list -> list.stream().map(p -> p.compose(local)).toList())
                    .toList();
            SortedMap<Integer, List<Polynomial>> weights = new TreeMap<>();
            for (int i = 0; i <= width; i++) {
                int seen = i;
                weights.put(
                        own - i,
                        IntStream.rangeClosed(0, degree)
                                .mapToObj(n -> weight(inCell, seen, n))
                                .toList());
            }
            pieces.add(Collections.unmodifiableSortedMap(weights));
        }
    }

    private static List<Polynomial> integral(List<Polynomial> shape) {
        List<Polynomial> integral = new ArrayList<>();
        Rational start = Rational.ZERO;
        for (Polynomial piece : shape) {
            integral.add(piece.antiderivative().add(Polynomial.of(start)));
            start = integral.get(integral.size() - 1).at(Rational.ONE);
        }
        return integral;
    }

    private static Polynomial weight(List<List<Polynomial>> integrals, int piece, int n) {
        Polynomial sum = Polynomial.ZERO;
        Polynomial slope = Legendre.polynomial(n);
        for (int d = 0; d <= n; d++, slope = slope.derivative().multiply(Rational.of(2))) {
            sum = sum.add(integrals.get(d).get(piece).multiply(slope.at(Rational.of(-1))));
            sum = piece == 0
                    ? sum
                    : sum.subtract(integrals.get(d).get(piece - 1).multiply(slope.at(Rational.ONE)));
        }
        return sum;
    }

    /** 1, or 2 if the halves of a cell differ. */
    public int pieces() {
        return pieces.size();
    }

    /**
     * For the cell at each offset, the weight of each of its Legendre coefficients, as a polynomial in this cell's
     * coordinate s in [-1, 1].
     */
    public SortedMap<Integer, List<Polynomial>> weights(int piece) {
        return pieces.get(piece);
    }
}

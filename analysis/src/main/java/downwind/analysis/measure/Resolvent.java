package downwind.analysis.measure;

import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The solution of v + dv/dx = e in one cell, in Legendre coefficients. Since |1 + i w|^2 = 1 + w^2, solving this N
 * times on a periodic domain scales each wave as the negative norm of order N asks.
 */
public record Resolvent<T extends Element<T>>(T halfWidth, int size) {
    /** The solution that is zero at the left end: the sum over j of -(-J)^j e, where J integrates from that end. */
    public List<T> particular(List<T> e) {
        List<T> v = Collections.nCopies(size, halfWidth.zero());
        for (int step = 0; step < size; step++) {
            List<T> last = v;
            v = integral(IntStream.range(0, size)
                    .mapToObj(n -> n < e.size()
                            ? e.get(n).subtract(last.get(n))
                            : last.get(n).negate())
                    .toList());
        }
        return v;
    }

    /** The solution with e = 0 that is 1 at the left end. */
    public List<T> homogeneous() {
        List<T> v = new ArrayList<>(particular(List.of(halfWidth.one().negate())));
        v.set(0, v.get(0).add(halfWidth.one()));
        return v;
    }

    /** The integral of L_n is (L_(n+1) - L_(n-1))/(2n+1), and that of L_0 is L_1 + L_0. */
    private List<T> integral(List<T> f) {
        List<T> scaled = IntStream.range(0, size)
                .mapToObj(n -> f.get(n).scale(Rational.of(1, 2L * n + 1)))
                .toList();
        return IntStream.range(0, size)
                .mapToObj(n -> (n + 1 < size
                                ? scaled.get(Math.max(0, n - 1)).subtract(scaled.get(n + 1))
                                : scaled.get(n - 1))
                        .multiply(halfWidth))
                .toList();
    }

    public static <T extends Element<T>> T rightEnd(List<T> v) {
        return v.stream().reduce(T::add).orElseThrow();
    }

    /** The solution with this value at the left end. */
    public static <T extends Element<T>> List<T> through(T left, List<T> homogeneous, List<T> particular) {
        return IntStream.range(0, particular.size())
                .mapToObj(n -> particular.get(n).add(left.multiply(homogeneous.get(n))))
                .toList();
    }
}

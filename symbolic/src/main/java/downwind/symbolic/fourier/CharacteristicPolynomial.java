package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Multinomial;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.operator.Operator;
import downwind.symbolic.operator.Stencil;
import downwind.symbolic.polynomial.Side;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * det(lambda - M(z)) for the symbol M of an operator, times a factor without lambda or z, as whole polynomials in z and
 * the parameters. It is evaluated on a grid of whole numbers and interpolated, so no polynomial enters a determinant.
 *
 * @param coefficients for each power of lambda, the coefficient of each power of z, negative ones included
 */
record CharacteristicPolynomial(List<SortedMap<Integer, Multinomial>> coefficients) {
    // Grid points times the fourth power of the matrix size: about a minute's work.
    private static final double MAX_WORK = 4e8;
    private static final double MAX_POINTS = 1e5;
    private static final String SHIFT = "z";

    static CharacteristicPolynomial of(Operator operator, int degree) {
        int below = operator.couplings(Side.MINUS);
        int span = below + operator.couplings(Side.PLUS);
        requireFeasible(operator, degree, span);
        Stencil stencil = operator.stencil(degree);
        RationalFunction scale = RationalFunction.ONE;
        for (Matrix<RationalFunction> block : stencil.blocks().values()) {
            for (RationalFunction entry : block.entries()) {
                scale = scale.multiply(
                        RationalFunction.of(entry.multiply(scale).reduced().denominator()));
            }
        }
        RationalFunction common = scale;
        int lowest =
                stencil.blocks().isEmpty() ? 0 : Math.min(0, stencil.blocks().firstKey());
        Matrix<RationalFunction> whole = stencil.times(
                        common.multiply(RationalFunction.variable(SHIFT).pow(-lowest)))
                .symbol(RationalFunction.variable(SHIFT), entry -> entry);
        List<Multinomial> entries = whole.entries().stream()
                .map(entry -> entry.reduced().numerator())
                .toList();
        Grid grid = new Grid(degree + 1, -lowest, below, span);
        List<Multinomial> interpolated = grid.interpolate(entries, List.copyOf(operator.parameters()));
        List<SortedMap<Integer, Multinomial>> coefficients = new ArrayList<>();
        for (int power = 0; power <= degree + 1; power++) {
            Multinomial factor = common.pow(power).numerator();
            SortedMap<Integer, Multinomial> byShift = new TreeMap<>();
            interpolated
                    .get(degree + 1 - power)
                    .by(SHIFT)
                    .forEach((m, c) -> byShift.put(m - below, c.multiply(factor)));
            coefficients.add(byShift);
        }
        return new CharacteristicPolynomial(coefficients);
    }

    private static void requireFeasible(Operator operator, int degree, int span) {
        double points = span + 1;
        for (String name : operator.parameters()) {
            int highest = 0;
            for (var term : operator.terms().entrySet()) {
                int inTraces = term.getKey().stream()
                        .mapToInt(d ->
                                d.theta() == null ? 0 : d.theta().numerator().degree(name))
                        .sum();
                highest = Math.max(
                        highest,
                        inTraces
                                + term.getValue().numerator().degree(name)
                                + term.getValue().denominator().degree(name));
            }
            points *= highest * (degree + 1.0) + 1;
        }
        if (points > MAX_POINTS || points * Math.pow(degree + 1, 4) > MAX_WORK) {
            throw new InvalidInputException(
                    "at degree " + degree + " this scheme is past the limit on the size of a derivation;"
                            + " lower the degree or the order, or give its parameters values");
        }
    }

    /** Each coefficient in another field, given the powers of z and the parameters' polynomials there. */
    <T extends Element<T>> List<T> evaluate(IntFunction<T> shift, Function<Multinomial, T> value) {
        List<T> values = new ArrayList<>();
        for (SortedMap<Integer, Multinomial> coefficient : coefficients) {
            T sum = value.apply(Multinomial.ZERO);
            for (Map.Entry<Integer, Multinomial> term : coefficient.entrySet()) {
                sum = sum.add(shift.apply(term.getKey()).multiply(value.apply(term.getValue())));
            }
            values.add(sum);
        }
        return values;
    }

    /** The matrix is z^raised M(z). Each coefficient for M, times z^below, is a polynomial of degree span at most. */
    private record Grid(int size, int raised, int below, int span) {
        List<Multinomial> interpolate(List<Multinomial> entries, List<String> parameters) {
            String name = parameters.isEmpty() ? SHIFT : parameters.get(0);
            int degree = parameters.isEmpty()
                    ? span
                    : size
                            * entries.stream()
                                    .mapToInt(entry -> entry.degree(name))
                                    .max()
                                    .orElse(0);
            List<SortedMap<Integer, Multinomial>> split =
                    entries.stream().map(entry -> entry.by(name)).toList();
            List<List<Multinomial>> values = IntStream.rangeClosed(1, degree + 1)
                    .parallel()
                    .mapToObj(BigInteger::valueOf)
                    .map(node -> {
                        List<Multinomial> fixed =
                                split.stream().map(entry -> at(entry, node)).toList();
                        return parameters.isEmpty()
                                ? leaf(fixed, node)
                                : interpolate(fixed, parameters.subList(1, parameters.size()));
                    })
                    .toList();
            return IntStream.rangeClosed(0, size)
                    .parallel()
                    .mapToObj(j ->
                            newton(values.stream().map(value -> value.get(j)).toList(), name))
                    .toList();
        }

        private static Multinomial at(SortedMap<Integer, Multinomial> polynomial, BigInteger node) {
            return polynomial.entrySet().stream()
                    .map(term -> term.getValue().multiply(node.pow(term.getKey())))
                    .reduce(Multinomial.ZERO, Multinomial::add);
        }

        private List<Multinomial> leaf(List<Multinomial> entries, BigInteger z) {
            BigInteger[] c = berkowitz(
                    entries.stream().map(Multinomial::leadingCoefficient).toArray(BigInteger[]::new));
            return IntStream.rangeClosed(0, size)
                    .mapToObj(j -> Multinomial.of(c[j].multiply(z.pow(below)).divide(z.pow(raised * j))))
                    .toList();
        }

        /** The coefficients of det(lambda - a) from the highest down, without division (Berkowitz 1984). */
        private BigInteger[] berkowitz(BigInteger[] a) {
            BigInteger[] c = {BigInteger.ONE};
            for (int r = 0; r < size; r++) {
                BigInteger[] toeplitz = new BigInteger[r + 2];
                toeplitz[0] = BigInteger.ONE;
                BigInteger[] v = new BigInteger[r + 1];
                for (int i = 0; i <= r; i++) {
                    v[i] = a[i * size + r];
                }
                for (int m = 1; m <= r + 1; m++) {
                    toeplitz[m] = v[r].negate();
                    v = m <= r ? timesLeadingColumns(a, v) : v;
                }
                BigInteger[] next = new BigInteger[r + 2];
                Arrays.fill(next, BigInteger.ZERO);
                for (int i = 0; i <= r + 1; i++) {
                    for (int j = 0; j <= Math.min(i, r); j++) {
                        next[i] = next[i].add(toeplitz[i - j].multiply(c[j]));
                    }
                }
                c = next;
            }
            return c;
        }

        private BigInteger[] timesLeadingColumns(BigInteger[] a, BigInteger[] v) {
            BigInteger[] product = new BigInteger[v.length];
            Arrays.fill(product, BigInteger.ZERO);
            for (int i = 0; i < v.length; i++) {
                for (int j = 0; j < v.length - 1; j++) {
                    product[i] = product[i].add(a[i * size + j].multiply(v[j]));
                }
            }
            return product;
        }

        /** The polynomial with these values at 1, 2, 3, ...; its divided differences are whole. */
        private static Multinomial newton(List<Multinomial> values, String name) {
            Multinomial[] d = values.toArray(Multinomial[]::new);
            for (int j = 1; j < d.length; j++) {
                BigInteger step = BigInteger.valueOf(j);
                for (int i = d.length - 1; i >= j; i--) {
                    d[i] = d[i].subtract(d[i - 1]).map(c -> c.divide(step));
                }
            }
            Multinomial polynomial = Multinomial.ZERO;
            for (int j = d.length - 1; j >= 0; j--) {
                polynomial = polynomial
                        .multiply(Multinomial.variable(name).subtract(Multinomial.of(BigInteger.valueOf(j + 1L))))
                        .add(d[j]);
            }
            return polynomial;
        }
    }
}

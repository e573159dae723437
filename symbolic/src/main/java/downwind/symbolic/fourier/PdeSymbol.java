package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.RadicalRoots;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Pde;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The matrix of a PDE for the wave exp(i xi direction.x), and its eigenvalues as series in x = i xi. */
final class PdeSymbol {
    /**
     * An eigenvalue, or several that cannot be told apart exactly.
     *
     * @param start its first terms, which no other eigenvalue has
     * @param multiplicity how many eigenvalues it stands for
     * @param unsolved how they go on, if that takes a fractional power or more than square roots
     */
    record Eigenvalue(Series<Complex<Surd>> start, int multiplicity, Optional<Parting> unsolved, PhysicalRoot root) {
        Series<Complex<Surd>> through(int power) {
            return root.through(power).series();
        }
    }

    /** mean + lead sqrt(radicand), in polynomials. The lead is one term, and the radicand starts with 1. */
    record ClosedForm(Series<Complex<Surd>> mean, Series<Complex<Surd>> lead, Series<Complex<Surd>> radicand) {}

    private final ExactNumbers numbers;
    private final PolynomialOver<Series<Complex<Surd>>> polynomial;
    private final Matrix<Series<Complex<Surd>>> matrix;
    private final int highestOrder;
    private final List<Eigenvalue> eigenvalues = new ArrayList<>();

    PdeSymbol(Pde pde, WaveSeries wave) {
        numbers = wave.numbers();
        matrix = pde.symbol(
                pde.unknowns(),
                wave.direction().stream().map(component -> term(component, 1)).toList(),
                c -> term(numbers.of(c, pde.coefficients()), 0));
        polynomial = PolynomialOver.characteristic(matrix);
        highestOrder = pde.unknowns().stream()
                .flatMap(name -> pde.row(name).keySet().stream())
                .mapToInt(Pde.Partial::order)
                .reduce(0, Math::max);
        separate(polynomial, polynomial.degree(), polynomial.coefficient(0).zero());
        eigenvalues.sort(Comparator.comparing((Eigenvalue each) -> each.unsolved.isPresent())
                .thenComparing(each -> !isZero(each))
                .thenComparing(Eigenvalue::start, this::compare));
    }

    private static Series<Complex<Surd>> term(Complex<Surd> coefficient, int power) {
        return Series.monomial(coefficient, power, ExactNumbers.UNCAPPED);
    }

    Matrix<Series<Complex<Surd>>> matrix() {
        return matrix;
    }

    /** det(lambda - symbol), whose coefficients are polynomials in x. */
    PolynomialOver<Series<Complex<Surd>>> polynomial() {
        return polynomial;
    }

    /** That of the highest derivative. */
    int highestOrder() {
        return highestOrder;
    }

    /** Each one once: 0, then by rising real and imaginary part for long waves, and last the unsolved ones. */
    List<Eigenvalue> eigenvalues() {
        return Collections.unmodifiableList(eigenvalues);
    }

    /** Its start tells it from the others, and so is 0 only for one eigenvalue. */
    private boolean isZero(Eigenvalue eigenvalue) {
        return eigenvalue.start.isZero() && polynomial.zeroRoots() > 0;
    }

    private int compare(Series<Complex<Surd>> first, Series<Complex<Surd>> second) {
        Series<Complex<Surd>> gap = first.subtract(second);
        if (gap.isZero()) {
            return 0;
        }
        Complex<Surd> lead = ExactNumbers.inXi(gap.valuation(), gap.coefficient(gap.valuation()));
        return (int) Math.signum(numbers.roots().approximate(lead.re().isZero() ? lead.im() : lead.re()));
    }

    /** Tells apart the m roots that begin with a start. The polynomial is shifted by it. */
    private void separate(PolynomialOver<Series<Complex<Surd>>> shifted, int m, Series<Complex<Surd>> start) {
        NewtonPolygon polygon = new NewtonPolygon(shifted);
        // The squares of the differences of unequal roots multiply to a polynomial of at most twice this degree.
        Rational lastParting = Rational.of((long) polynomial.degree() * (polynomial.degree() - 1) * highestOrder, 2);
        if (m == 1 || polygon.power(m).compareTo(lastParting) > 0) {
            add(start, m, Optional.empty());
            return;
        }
        Parting parting = polygon.parting(m);
        if (parting.polynomial().zeroRoots() > 0) {
            separate(shifted, parting.polynomial().zeroRoots(), start);
        }
        PolynomialOver<Complex<Surd>> rest = parting.polynomial().withoutZeroRoots();
        if (parting.power().isInteger()) {
            RadicalRoots solved = RadicalRoots.of(rest, numbers.roots());
            for (RadicalRoots.Root root : solved.roots()) {
                Series<Complex<Surd>> next = term(ExactNumbers.reduced(root.value()), parting.wholePower());
                separate(shifted.shifted(next), root.multiplicity(), start.add(next));
            }
            rest = solved.rest();
        }
        if (rest.degree() > 0) {
            add(start, rest.degree(), Optional.of(new Parting(parting.power(), rest)));
        }
    }

    private void add(Series<Complex<Surd>> start, int multiplicity, Optional<Parting> unsolved) {
        PhysicalRoot root = new PhysicalRoot(cap -> polynomial.map(c -> c.withCap(cap)), power -> start, 0);
        eigenvalues.add(new Eigenvalue(start, multiplicity, unsolved, root));
    }

    /** If the eigenvalue is a root of a factor of degree 1 or 2. No eigenvalue grows faster than x^highestOrder. */
    Optional<ClosedForm> closedForm(Eigenvalue eigenvalue) {
        // With fewer terms, a factor could be that of other eigenvalues that start alike.
        int telling = eigenvalues.stream()
                .flatMap(each -> each.start.terms().keySet().stream())
                .reduce(highestOrder, Math::max);
        Optional<ClosedForm> alone = asPolynomial(eigenvalue.through(telling), highestOrder)
                .filter(own -> polynomial.divide(PolynomialOver.withRoot(own)).isExact())
                .map(own -> new ClosedForm(own, own.zero(), own.one()));
        return alone.or(() -> eigenvalues.stream()
                .filter(other -> !other.root.equals(eigenvalue.root) && other.unsolved.isEmpty())
                .flatMap(other -> pair(eigenvalue.through(2 * telling), other.through(2 * telling)).stream())
                .findFirst());
    }

    private Optional<ClosedForm> pair(Series<Complex<Surd>> own, Series<Complex<Surd>> other) {
        return asPolynomial(own.add(other), highestOrder)
                .flatMap(sum -> asPolynomial(own.multiply(other), 2 * highestOrder)
                        .flatMap(product -> rootOfQuadratic(own, sum, product)));
    }

    private Optional<ClosedForm> rootOfQuadratic(
            Series<Complex<Surd>> own, Series<Complex<Surd>> sum, Series<Complex<Surd>> product) {
        Series<Complex<Surd>> mean = sum.scale(Rational.HALF);
        Series<Complex<Surd>> half = own.subtract(mean);
        if (half.isZero()
                || !polynomial
                        .divide(new PolynomialOver<>(List.of(product, sum.negate(), sum.one())))
                        .isExact()) {
            return Optional.empty();
        }
        Series<Complex<Surd>> lead = term(half.coefficient(half.valuation()), half.valuation());
        return Optional.of(
                new ClosedForm(mean, lead, mean.multiply(mean).subtract(product).divide(lead.multiply(lead))));
    }

    /** Empty if a known term is of a higher degree. */
    private static Optional<Series<Complex<Surd>>> asPolynomial(Series<Complex<Surd>> series, int degree) {
        return Optional.of(series.asExact().withCap(ExactNumbers.UNCAPPED))
                .filter(any -> series.terms().tailMap(degree + 1).isEmpty());
    }
}

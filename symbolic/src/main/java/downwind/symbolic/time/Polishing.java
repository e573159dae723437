package downwind.symbolic.time;

import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.tableau.Coefficient;
import downwind.symbolic.tableau.Sensitive;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Moves the rounded coefficients of an explicit method onto its order conditions, so that its order holds in any
 * working precision. Each step of Newton's method takes the least relative change that will do. It works on the
 * published form, and keeps equal numbers equal, so a method of two registers stays one.
 */
final class Polishing {
    // A decimal trusts half of its digits, so a defect below 1e-45 is 0.
    private static final int DIGITS = 2 * (Coefficient.IRRATIONAL_DIGITS + 5);
    // The Jacobian is in double, so a step gains about twelve digits.
    private static final int STEPS = 8;
    // Published numbers have 15 digits or more. One that must move by more than this share has a typo.
    private static final double LARGEST_CHANGE = 1e-13;
    // Past the order, those digits fix the stability polynomial to about this share. Results show no more than that.
    private static final Rational UNCERTAINTY = Rational.of(5, 100_000_000_000_000L);
    private static final int POLYNOMIAL_DIGITS = 20;

    private final NamedMethod entry;
    private final int order;
    // The distinct numbers that are rounded, as published and as they are now.
    private final List<String> texts;
    private final List<Decimal> values = new ArrayList<>();

    Polishing(NamedMethod entry) {
        this.entry = entry;
        order = Integer.parseInt(entry.order());
        texts = Stream.of("a", "b", "A", "B", "alpha", "beta")
                .flatMap(key -> entry.cells(key).stream())
                .filter(text -> text.matches(".*\\d{9}.*"))
                .distinct()
                .toList();
        texts.forEach(text -> values.add(Decimal.from(Published.fraction(text), DIGITS)));
    }

    Tableau tableau(String name) {
        for (int step = 0; step < STEPS; step++) {
            Matrix<Sensitive<Decimal>> rows = rows();
            List<Sensitive<Decimal>> terms = polynomial(rows);
            List<Sensitive<Decimal>> defects = treeDefects(rows);
            for (int n = order + 1; n < terms.size(); n++) {
                if (entry.has("z^" + n)) {
                    defects.add(terms.get(n).subtract(number(entry.value("z^" + n))));
                }
            }
            if (defects.stream().allMatch(defect -> defect.value().isZero())) {
                return tableau(name, rows.map(each -> Collocation.rounded(each.value())), terms);
            }
            correct(defects);
        }
        throw new IllegalStateException(name + " does not reach its order conditions");
    }

    private Sensitive<Decimal> number(String text) {
        int index = texts.indexOf(text);
        Decimal value = index < 0 ? Decimal.from(Published.fraction(text), DIGITS) : values.get(index);
        double[] gradient = new double[index + 1];
        if (index >= 0) {
            gradient[index] = 1;
        }
        return new Sensitive<>(value, value.doubleValue(), gradient);
    }

    /** Those of a, and then b. */
    private Matrix<Sensitive<Decimal>> rows() {
        List<List<Sensitive<Decimal>>> rows = Published.rows(entry, this::number);
        Sensitive<Decimal> zero = number("0");
        return Matrix.of(
                rows.size(),
                rows.size() - 1,
                (i, j) -> j < rows.get(i).size() ? rows.get(i).get(j) : zero);
    }

    private List<Sensitive<Decimal>> treeDefects(Matrix<Sensitive<Decimal>> rows) {
        int stages = rows.columns();
        var trees =
                new RootedTrees<Sensitive<Decimal>>(rows.part(0, 0, stages, stages), rows.part(stages, 0, 1, stages));
        List<Sensitive<Decimal>> defects = new ArrayList<>();
        for (int n = 1; n <= order; n++) {
            trees.nextOrder().forEach(condition -> defects.add(condition.defect()));
        }
        return defects;
    }

    /** The coefficients 1 and b a^(n-1) 1 of the stability polynomial. */
    private List<Sensitive<Decimal>> polynomial(Matrix<Sensitive<Decimal>> rows) {
        int stages = rows.columns();
        List<Sensitive<Decimal>> terms = new ArrayList<>(List.of(number("1")));
        Matrix<Sensitive<Decimal>> power = Matrix.column(Collections.nCopies(stages, terms.get(0)));
        for (int n = 1; n <= stages; n++) {
            Matrix<Sensitive<Decimal>> next = rows.multiply(power);
            terms.add(next.get(stages, 0));
            power = next.part(0, 0, stages, 1);
        }
        return terms;
    }

    private void correct(List<Sensitive<Decimal>> defects) {
        double[] sizes = values.stream().mapToDouble(Decimal::doubleValue).toArray();
        double[][] jacobian =
                defects.stream().map(defect -> defect.shifts(sizes)).toArray(double[][]::new);
        RealVector right = new ArrayRealVector(defects.stream()
                .mapToDouble(defect -> defect.value().doubleValue())
                .toArray());
        RealVector shares = new SingularValueDecomposition(new Array2DRowRealMatrix(jacobian))
                .getSolver()
                .solve(right);
        if (!(shares.getLInfNorm() < LARGEST_CHANGE)) {
            throw new IllegalStateException(entry.name() + " misses its order conditions by more than its rounding");
        }
        for (int n = 0; n < sizes.length; n++) {
            Decimal value = values.get(n);
            values.set(n, value.subtract(value.constant(shares.getEntry(n) * sizes[n])));
        }
    }

    private Tableau tableau(String name, Matrix<Rational> rows, List<Sensitive<Decimal>> terms) {
        IntPredicate isKnown = n -> n <= order || entry.has("z^" + n);
        Polynomial polynomial = Polynomial.tabulate(terms.size() - 1, n -> {
            if (isKnown.test(n)) {
                return n <= order
                        ? Rational.ONE.divide(Rational.factorial(n))
                        : Published.fraction(entry.value("z^" + n));
            }
            return Rational.of(terms.get(n).value().value().round(new MathContext(POLYNOMIAL_DIGITS)));
        });
        List<StabilityFunction> neighbours = new ArrayList<>();
        for (int n : IntStream.rangeClosed(0, polynomial.degree())
                .filter(isKnown.negate())
                .toArray()) {
            Polynomial shift = Polynomial.tabulate(
                    n, m -> m == n ? polynomial.coefficient(n).multiply(UNCERTAINTY) : Rational.ZERO);
            neighbours.add(new StabilityFunction(polynomial.add(shift), Polynomial.ONE));
            neighbours.add(new StabilityFunction(polynomial.subtract(shift), Polynomial.ONE));
        }
        return Tableau.known(
                name,
                IntStream.range(0, rows.rows()).mapToObj(rows::row).toList(),
                order,
                new StabilityFunction(polynomial, Polynomial.ONE),
                neighbours);
    }
}

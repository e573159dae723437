package downwind.symbolic.time;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.text.TableOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A Runge-Kutta method, explicit or implicit: the square matrix a and the weights b. The stage times are a's row sums.
 */
public record Tableau(String name, List<List<Rational>> a, List<Rational> b) implements TimeMethod {
    static final int MAX_STAGES = 40;
    // Coefficients printed to double precision miss their conditions by less than this share, and count as exact.
    static final double ROUNDING = 1e-13;
    private static final int SIMPLE_DENOMINATOR = 10_000;

    public Tableau {
        int stages = Limits.require("the number of stages", b.size(), 1, MAX_STAGES);
        if (a.size() != stages || a.stream().anyMatch(row -> row.size() != stages)) {
            throw new InvalidInputException("a tableau with " + stages + " weights needs a square matrix of that size");
        }
        a = a.stream().map(List::copyOf).toList();
        b = List.copyOf(b);
    }

    /** euler, ssprk2, ssprk3, ssprk43, ssprk104, rk4, taylorN, linear-sspN, backward-euler or trapezoid. */
    public static Tableau named(String name) {
        TimeMethod method =
                Catalogue.find(name).orElseThrow(() -> Suggestions.unknown("time method", name, Catalogue.NAMES));
        return require(method);
    }

    @Internal
    public static Tableau require(TimeMethod method) {
        if (method instanceof Tableau tableau) {
            return tableau;
        }
        throw new InvalidInputException(
                method.name() + " is not a plain Runge-Kutta method; it is for study files only");
    }

    /** Reads a Butcher tableau: a row for each stage, with or without its time in front, and then the weights. */
    public static Tableau read(Path file) {
        return read(file, TableOptions.DETECT);
    }

    public static Tableau read(Path file, TableOptions options) {
        return TableauFile.read(file, options);
    }

    public int stages() {
        return b.size();
    }

    public Rational c(int stage) {
        return a.get(stage).stream().reduce(Rational.ZERO, Rational::add);
    }

    public boolean isExplicit() {
        return IntStream.range(0, stages())
                .allMatch(i -> a.get(i).subList(i, stages()).stream().allMatch(Rational::isZero));
    }

    /** The highest order, up to 10, whose conditions all hold to 13 digits. */
    @Override
    public int order() {
        return new OrderConditions(this).order();
    }

    /** The highest power through which the stability function agrees with exp. */
    @Override
    public int linearOrder() {
        List<Rational> series = stabilitySeries(2 * stages() + 1);
        int order = 0;
        while (series.get(order + 1).multiply(Rational.factorial(order + 1)).equals(Rational.ONE)) {
            order++;
        }
        return order;
    }

    /** Says so if the conditions of the next order fail by so little that a typo or rounding is the likely cause. */
    public Optional<String> warning() {
        return new OrderConditions(this).nearMiss();
    }

    /** P in the stability function P(z)/Q(z). */
    public Polynomial numerator() {
        Polynomial product = new Polynomial(stabilitySeries(stages())).multiply(denominator());
        return Polynomial.tabulate(stages(), product::coefficient);
    }

    /** Q(z) = det(1 - z a), by the recurrence of Faddeev and LeVerrier. */
    public Polynomial denominator() {
        List<Rational> coefficients = new ArrayList<>(List.of(Rational.ONE));
        Matrix<Rational> power = Matrix.diagonal(stages(), Rational.ZERO);
        for (int n = 1; n <= stages() && !isExplicit(); n++) {
            power = matrix().multiply(power.add(Matrix.diagonal(stages(), coefficients.get(n - 1))));
            Rational trace = Rational.ZERO;
            for (int i = 0; i < stages(); i++) {
                trace = trace.add(power.get(i, i));
            }
            coefficients.add(trace.divide(-n));
        }
        return new Polynomial(coefficients.stream().map(Tableau::simplest).toList());
    }

    private static Rational simplest(Rational value) {
        double rounded = value.doubleValue();
        for (int below = 1; below <= SIMPLE_DENOMINATOR; below++) {
            Rational fraction = Rational.of(Math.round(rounded * below), below);
            if (isRounded(value, fraction)) {
                return fraction;
            }
        }
        return value;
    }

    private static boolean isRounded(Rational value, Rational meant) {
        return value.subtract(meant).abs().doubleValue()
                <= ROUNDING * meant.abs().doubleValue();
    }

    Matrix<Rational> matrix() {
        return Matrix.of(stages(), stages(), (i, j) -> a.get(i).get(j));
    }

    /** 1, then b a^(n-1) 1 for n up to the degree. A term that is 1/n! but for rounding is made so. */
    private List<Rational> stabilitySeries(int degree) {
        List<Rational> series = new ArrayList<>(List.of(Rational.ONE));
        Matrix<Rational> stage = Matrix.of(stages(), 1, (i, j) -> Rational.ONE);
        for (int n = 1; n <= degree; n++) {
            Rational term = Matrix.column(b).transpose().multiply(stage).get(0, 0);
            Rational exponential = Rational.ONE.divide(Rational.factorial(n));
            series.add(isRounded(term, exponential) ? exponential : term);
            stage = stage.weighted(matrix());
        }
        return series;
    }
}

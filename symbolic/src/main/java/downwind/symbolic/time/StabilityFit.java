package downwind.symbolic.time;

import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.tableau.Coefficient;
import downwind.symbolic.tableau.Sensitive;
import downwind.symbolic.tableau.Slack;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The stability function that a rounded tableau stands for. Its unknowns are the coefficients p_0..p_s and q_0..q_s of
 * P and Q. Each property that decides stability is a linear condition on them. One that holds within the rounding is
 * imposed exactly, and fixes one unknown; the others are estimated.
 */
final class StabilityFit {
    private final Slack slack;
    private final int stages;
    private final List<Sensitive<Rational>> typed;
    // For each unknown that is fixed, its condition: 1 at that unknown, and 0 at the other fixed ones.
    private final Map<Integer, List<Rational>> conditions;

    private StabilityFit(Slack slack, List<Sensitive<Rational>> typed, Map<Integer, List<Rational>> conditions) {
        this.slack = slack;
        this.stages = slack.stages();
        this.typed = typed;
        this.conditions = conditions;
    }

    /**
     * With no condition yet. P is Q times the series 1 + sum of b a^(n-1) 1 z^n. The decimals are scaled to whole
     * numbers meanwhile, since reducing long fractions would take nearly all the time.
     */
    static StabilityFit of(Slack slack) {
        Rational unit = decimalUnit(slack.values());
        Matrix<Sensitive<Rational>> a = slack.a(value -> value.divide(unit));
        Matrix<Sensitive<Rational>> b = slack.b(value -> value.divide(unit));
        Sensitive<Rational> one = a.get(0, 0).one();
        List<Sensitive<Rational>> q = determinant(a);
        List<Sensitive<Rational>> p = new ArrayList<>(q);
        Matrix<Sensitive<Rational>> stage = Matrix.of(a.rows(), 1, (i, j) -> one);
        for (int n = 1; n <= a.rows(); n++) {
            Sensitive<Rational> term = b.multiply(stage).get(0, 0);
            for (int m = n; m <= a.rows(); m++) {
                p.set(m, p.get(m).add(term.multiply(q.get(m - n))));
            }
            stage = a.multiply(stage);
        }
        int digits = Math.max(slack.digits(), Coefficient.IRRATIONAL_DIGITS) + Coefficient.IRRATIONAL_DIGITS;
        List<Sensitive<Rational>> typed = new ArrayList<>();
        for (List<Sensitive<Rational>> polynomial : List.of(p, q)) {
            for (int n = 0; n < polynomial.size(); n++) {
                Rational scale = unit.pow(n);
                boolean isUncertain = polynomial.get(n).change(slack.allowed()) > 0;
                typed.add(polynomial
                        .get(n)
                        .map(value -> isUncertain ? shortened(value, scale, digits) : value.multiply(scale)));
            }
        }
        return new StabilityFit(slack, typed, Map.of());
    }

    /** The largest fraction of which all entries that end as decimals are whole multiples. */
    private static Rational decimalUnit(List<List<Rational>> rows) {
        BigInteger multiple = rows.stream()
                .flatMap(List::stream)
                .map(Rational::denominator)
                .filter(below -> BigInteger.TEN
                                .modPow(BigInteger.valueOf(below.bitLength()), below)
                                .signum()
                        == 0)
                .reduce(BigInteger.ONE, (x, y) -> x.divide(x.gcd(y)).multiply(y));
        return Rational.of(BigInteger.ONE, multiple);
    }

    /** value times scale. A product of many long entries is rounded to these digits, far past its uncertainty. */
    private static Rational shortened(Rational value, Rational scale, int digits) {
        BigDecimal below = new BigDecimal(value.denominator().multiply(scale.denominator()));
        return below.precision() <= 2 * digits
                ? value.multiply(scale)
                : Rational.of(new BigDecimal(value.numerator()).divide(below, new MathContext(digits)));
    }

    /** Q(z) = det(1 - z a), by the recurrence of Faddeev and LeVerrier. */
    private static List<Sensitive<Rational>> determinant(Matrix<Sensitive<Rational>> a) {
        int size = a.rows();
        Sensitive<Rational> zero = a.get(0, 0).zero();
        boolean explicit = IntStream.range(0, size)
                .allMatch(i -> a.row(i).subList(i, size).stream().allMatch(Sensitive::isZero));
        List<Sensitive<Rational>> q = new ArrayList<>(Collections.nCopies(size + 1, zero));
        q.set(0, zero.one());
        Matrix<Sensitive<Rational>> power = Matrix.diagonal(size, zero);
        for (int n = 1; n <= size && !explicit; n++) {
            power = a.multiply(power.add(Matrix.diagonal(size, q.get(n - 1))));
            Sensitive<Rational> trace = zero;
            for (int i = 0; i < size; i++) {
                trace = trace.add(power.get(i, i));
            }
            q.set(n, trace.divide(zero.constant(Rational.of(-n))));
        }
        return q;
    }

    /** R agrees with exp in the term z^power, given the lower ones: that term of P - Q exp(z) vanishes. */
    Optional<StabilityFit> withOrder(int power) {
        return with(orderCondition(power));
    }

    boolean supportsOrder(int power) {
        return supports(orderCondition(power));
    }

    /** A sharper test, for a condition that could hold by chance: may it, once the entries fit the earlier ones? */
    private boolean supports(List<Rational> condition) {
        return estimate(List.of(residual(condition)), slack.allowed()).mayVanish();
    }

    double orderDefect(int power) {
        return Math.abs(residual(orderCondition(power)).value().doubleValue());
    }

    private List<Rational> orderCondition(int power) {
        return condition(
                only(power, 1), n -> n > power ? Rational.ZERO : Rational.of(-1).divide(Rational.factorial(power - n)));
    }

    /** With all that the rounding would otherwise decide by chance, at infinity and on the imaginary axis. */
    StabilityFit withStructure(int order) {
        StabilityFit fit = withLowestDegree(true).withLowestDegree(false);
        return fit.withSymmetry().orElseGet(() -> fit.withUnitLimit().withoutImaginaryGrowth(order));
    }

    /** Leading coefficients vanish, as in an L-stable method, or one with an explicit stage. */
    private StabilityFit withLowestDegree(boolean ofNumerator) {
        StabilityFit fit = this;
        for (int power = stages; power > 0; power--) {
            Optional<StabilityFit> lower =
                    fit.with(condition(only(power, ofNumerator ? 1 : 0), only(power, ofNumerator ? 0 : 1)));
            if (lower.isEmpty()) {
                break;
            }
            fit = lower.get();
        }
        return fit;
    }

    /** P(z) = Q(-z), so that |R| = 1 on the whole imaginary axis. */
    private Optional<StabilityFit> withSymmetry() {
        Optional<StabilityFit> fit = Optional.of(this);
        for (int power = 1; power <= stages; power++) {
            List<Rational> mirror = condition(only(power, 1), only(power, power % 2 == 0 ? -1 : 1));
            fit = fit.flatMap(sofar -> sofar.with(mirror));
        }
        return fit;
    }

    /** |R| tends to 1 at infinity. */
    private StabilityFit withUnitLimit() {
        int degree = function(0).denominator().degree();
        return Stream.of(1, -1)
                .flatMap(sign -> with(condition(only(degree, 1), only(degree, sign))).stream())
                .findFirst()
                .orElse(this);
    }

    /**
     * Terms of |R(iy)|^2 - 1 vanish past those that the order accounts for, as in Merson's method. Such a term is
     * quadratic in the unknowns. Its tangent is imposed, if that makes it vanish for all values of the free ones.
     */
    private StabilityFit withoutImaginaryGrowth(int order) {
        StabilityFit fit = this;
        for (int even = order + 2 - order % 2; even < 2 * stages; even += 2) {
            int power = even;
            List<Rational> tangent = fit.tangent(power);
            Optional<StabilityFit> flatter = fit.with(tangent)
                    .filter(next -> Stream.concat(Stream.of(next.function(0)), next.neighbours(0).stream())
                            .allMatch(
                                    function -> function.imaginaryGrowth(power).isZero()));
            if (flatter.isEmpty() || !fit.supports(fit.reduced(tangent))) {
                break;
            }
            fit = flatter.get();
        }
        return fit;
    }

    /** A quadratic form f has the tangent f'(x0) x - f(x0) at x0. The constant goes with p_0, which is 1. */
    private List<Rational> tangent(int power) {
        StabilityFunction at = function(0);
        Polynomial p = StabilityFunction.mirrored(at.numerator());
        Polynomial q = StabilityFunction.mirrored(at.denominator());
        Rational value = at.imaginaryGrowth(power);
        return condition(
                n -> p.coefficient(power - n).multiply(2).subtract(n == 0 ? value : Rational.ZERO),
                n -> q.coefficient(power - n).multiply(-2));
    }

    /** The condition that the sum of onP(n) p_n + onQ(n) q_n is 0. */
    private List<Rational> condition(IntFunction<Rational> onP, IntFunction<Rational> onQ) {
        return Stream.of(onP, onQ)
                .flatMap(factor -> IntStream.rangeClosed(0, stages).mapToObj(factor))
                .toList();
    }

    private static IntFunction<Rational> only(int power, int factor) {
        return n -> Rational.of(n == power ? factor : 0);
    }

    /** With one more condition, if it holds within the rounding, both alone and given the others. */
    private Optional<StabilityFit> with(List<Rational> condition) {
        List<Rational> row = reduced(condition);
        if (!Stream.of(condition, row).allMatch(each -> slack.explains(residual(each), Rational::doubleValue))) {
            return Optional.empty();
        }
        // The unknown that has to move by the least share of its uncertainty takes up the defect.
        Optional<Integer> pivot = free().filter(n -> !row.get(n).isZero())
                .max(Comparator.comparingDouble(n -> Math.abs(row.get(n).doubleValue()) * uncertainty(n)));
        if (pivot.isEmpty()) {
            return Optional.of(this).filter(same -> residual(row).value().isZero());
        }
        int unknown = pivot.get();
        List<Rational> solved =
                row.stream().map(factor -> factor.divide(row.get(unknown))).toList();
        Map<Integer, List<Rational>> more = new LinkedHashMap<>();
        conditions.forEach((other, known) -> more.put(other, eliminate(known, unknown, solved)));
        more.put(unknown, solved);
        return Optional.of(new StabilityFit(slack, typed, more));
    }

    /** In the free unknowns only. */
    private List<Rational> reduced(List<Rational> condition) {
        List<Rational> row = condition;
        for (Map.Entry<Integer, List<Rational>> known : conditions.entrySet()) {
            row = eliminate(row, known.getKey(), known.getValue());
        }
        return row;
    }

    private static List<Rational> eliminate(List<Rational> row, int unknown, List<Rational> solved) {
        return IntStream.range(0, row.size())
                .mapToObj(n -> row.get(n).subtract(row.get(unknown).multiply(solved.get(n))))
                .toList();
    }

    private Sensitive<Rational> residual(List<Rational> condition) {
        return IntStream.range(0, typed.size())
                .mapToObj(n -> typed.get(n).scale(condition.get(n)))
                .reduce(Sensitive::add)
                .orElseThrow();
    }

    private double uncertainty(int unknown) {
        return typed.get(unknown).change(slack.allowed());
    }

    /** The unknowns that the rounding moves, and that no condition fixes. */
    private Stream<Integer> free() {
        return IntStream.range(0, typed.size())
                .filter(n -> !conditions.containsKey(n) && uncertainty(n) > 0)
                .boxed();
    }

    private LeastSquares estimate(List<Sensitive<Rational>> wanted, double[] errors) {
        return new LeastSquares(
                wanted, conditions.values().stream().map(this::residual).toList(), errors);
    }

    private LeastSquares ofFree(double defect) {
        return estimate(free().map(typed::get).toList(), slack.errors(defect));
    }

    /** @param defect the largest defect in the order conditions, which says how good the entries are */
    StabilityFunction function(double defect) {
        return solve(ofFree(defect).values());
    }

    /** For each free unknown, the two functions in which it is at the ends of its uncertainty. */
    List<StabilityFunction> neighbours(double defect) {
        return ofFree(defect).neighbours().stream().map(this::solve).toList();
    }

    private StabilityFunction solve(List<Rational> freeValues) {
        List<Rational> values =
                new ArrayList<>(typed.stream().map(Sensitive::value).toList());
        Iterator<Rational> next = freeValues.iterator();
        free().forEachOrdered(unknown -> values.set(unknown, next.next()));
        // No condition holds a fixed unknown other than its own, so their order does not matter.
        conditions.forEach((unknown, row) -> values.set(
                unknown,
                IntStream.range(0, row.size())
                        .mapToObj(n -> row.get(n).multiply(values.get(n)))
                        .reduce(values.get(unknown), Rational::subtract)));
        return new StabilityFunction(
                new Polynomial(values.subList(0, stages + 1)),
                new Polynomial(values.subList(stages + 1, values.size())));
    }
}

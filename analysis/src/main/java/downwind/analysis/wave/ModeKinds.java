package downwind.analysis.wave;

import downwind.numeric.array.Real;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.FrozenWind;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.time.ExactInTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the modes of a smooth wave as h tends to 0. The rates of the slow ones stay finite: they are the physical
 * modes, and others where the eigenvalue at xi = 0 is not simple, as with the central flux at odd degrees. The rest are
 * fast. A nonlinear scheme is taken in its fastest wind.
 */
public final class ModeKinds {
    // A fast rate grows at least like h^(-1/2), so on this mesh it is 1e12 times that of the PDE. A slow one is below
    // 1e4 times that, and the threshold lies between them.
    private static final int DECADES = 24;
    private static final Rational THRESHOLD = Rational.of(100_000_000);
    // The physical rates of a consistent scheme meet those of the PDE to this many digits on that mesh.
    private static final int CONSISTENT_DIGITS = 6;
    // Damping is judged after about 10^15 steps or periods, of which double-double keeps 15 digits.
    private static final int LONG_RUN = 15;
    // Even for a stiff scheme, so that the wave is resolved.
    private static final int LEAST_DECADES = 4;
    // In the plane the kind of a mode may depend on the wave's direction. This many of the data's stand for all.
    private static final int MOST_DIRECTIONS = 3;
    // On the mesh of that long run, this multiple of the PDE's rates is far above the slow ones, and below the fast.
    private static final Rational BETWEEN = Rational.of(1_000_000);
    // The filter with that rate leaves 1e-6 of a slow mode at most. A fast one that stays leaves about 1.
    private static final int FILTERED_DIGITS = 5;

    private final Problem problem;
    private final Scheme scheme;
    private final Mesh mesh;
    private final Discretisation linear;
    private final Effort effort;
    private final List<List<Integer>> directions;
    private final Map<List<Integer>, List<Integer>> slow = new ConcurrentHashMap<>();
    private @Nullable Damping damping;
    private @Nullable Boolean hasPhysicalModes;
    private @Nullable Boolean letsShortWavesGrow;
    private @Nullable ModeKinds inSpace;

    /** For the longest wave. */
    public ModeKinds(Problem problem, Scheme scheme, Mesh mesh) {
        this(problem, scheme, mesh, List.of());
    }

    /**
     * @param mesh gives the shape of the cells, and their ratio to the step
     * @param periods of the waves of the data
     */
    public ModeKinds(Problem problem, Scheme scheme, Mesh mesh, List<List<Integer>> periods) {
        this.problem = problem;
        this.scheme = scheme;
        this.mesh = mesh;
        linear = FrozenWind.fastest(problem, scheme);
        effort = Effort.of(linear, scheme.time());
        List<List<Integer>> ofData = periods.stream()
                .map(Harmonic::direction)
                .filter(direction -> direction.stream().anyMatch(count -> count != 0))
                .distinct()
                .limit(effort.findsSubspace(1) ? MOST_DIRECTIONS : 1)
                .toList();
        directions = ofData.isEmpty() ? List.of(longest()) : ofData;
    }

    public Effort effort() {
        return effort;
    }

    /** The same without time error. */
    public synchronized ModeKinds inSpace() {
        if (inSpace == null) {
            inSpace = scheme.isExactInTime()
                    ? this
                    : new ModeKinds(problem, scheme.withTime(new ExactInTime()), mesh, directions);
        }
        return inSpace;
    }

    /** The p of dt = O(h^p), from two cells so narrow that the other terms of the step's formula do not count. */
    public double stepPower() {
        DoubleUnaryOperator logStep = shrink -> Math.log(
                scheme.step(mesh.widest().multiply(shrink), mesh.narrowest().multiply(shrink))
                        .hi());
        double slope = (logStep.applyAsDouble(1e-15) - logStep.applyAsDouble(1e-20)) / Math.log(1e5);
        // 2520 is a multiple of each number up to 10, so that a power such as 4/3 comes out as it was typed.
        return Math.rint(slope * 2520) / 2520;
    }

    /** The periods of the longest wave that varies along each axis. */
    private List<Integer> longest() {
        return Collections.nCopies(problem.dimension(), 1);
    }

    private WaveSymbol<Decimal> symbol(List<Integer> periods, VirtualMesh fine) {
        List<Formula> frequencies = IntStream.range(0, periods.size())
                .mapToObj(axis -> problem.domain().get(axis).frequency(periods.get(axis)))
                .toList();
        Arithmetic<Decimal> arithmetic = fine.resolving(WaveSymbol.order(linear));
        return new WaveSymbol<>(linear, frequencies, fine.widths(arithmetic), arithmetic);
    }

    /** Whether the slow modes of a wave are told from the fast ones on a mesh. If not, the symbol is too large. */
    public boolean separatesFastModes(List<Integer> periods) {
        return effort.sortsModes()
                && effort.findsSubspace(slowCoordinates(periods).size());
    }

    /** The same for the longest waves in the directions of the data. */
    public boolean separatesFastModes() {
        return directions.stream().allMatch(this::separatesFastModes);
    }

    /** Whether some of their slow modes are not physical. */
    boolean hasOtherSlowModes() {
        return directions.stream()
                .anyMatch(direction -> !slowCoordinates(direction).equals(WaveSymbol.averages(linear)));
    }

    /** The most slow modes that one of those waves has. */
    int slowModes() {
        return directions.stream()
                .mapToInt(direction -> slowCoordinates(direction).size())
                .max()
                .orElseThrow();
    }

    /**
     * The coefficients that can serve as coordinates of the slow modes of a wave. A constant may have more than a wave,
     * and so may a wave in a special direction.
     */
    List<Integer> slowCoordinates(List<Integer> periods) {
        boolean stepShrinks = scheme.isExactInTime() || stepPower() > 0;
        try {
            return stepShrinks
                    ? slow.computeIfAbsent(Harmonic.direction(periods), this::findSlow)
                    : inSpace().slowCoordinates(periods);
        } catch (ArithmeticException singular) {
            // A step far above the stable one leaves no digits for the slow modes. Any subspace gives the same errors.
            return WaveSymbol.averages(linear);
        }
    }

    private List<Integer> findSlow(List<Integer> direction) {
        VirtualMesh fine = VirtualMesh.of(problem, scheme, mesh, DECADES);
        WaveSymbol<Decimal> symbol = symbol(direction, fine);
        Stepping<Decimal> stepping = fine.stepping(scheme, symbol.arithmetic());
        Complex<Decimal> threshold = scale(symbol, fine).scale(THRESHOLD);
        Function<WaveSymbol<Decimal>, List<Integer>> find =
                each -> coordinates(each, each.generator(stepping), threshold);
        return symbol.axes().isEmpty() || !stepping.isFunctionOf(linear)
                ? find.apply(symbol)
                : Subspace.product(
                        find.apply(symbol.axes().get(0)),
                        find.apply(symbol.axes().get(1)),
                        scheme.degree() + 1);
    }

    /** The size of the PDE's rates for this wave or the longest one; 1 if nothing moves. */
    private Complex<Decimal> scale(WaveSymbol<Decimal> symbol, VirtualMesh fine) {
        Complex<Decimal> largest = Stream.of(symbol, symbol(longest(), fine))
                .flatMap(wave -> wave.exactRate().entries().stream())
                .max(Comparator.comparingDouble(Complex::pivotRank))
                .orElseThrow();
        return largest.isZero() ? largest.one() : largest;
    }

    /**
     * mu/(mu - L) is nearly the projector onto the slow modes, so its trace counts them. Elimination on its diagonal
     * leaves a projector in each step, and so finds as many pivots.
     */
    private static List<Integer> coordinates(
            WaveSymbol<Decimal> symbol, Matrix<Complex<Decimal>> generator, Complex<Decimal> mu) {
        Matrix<Complex<Decimal>> projector = Subspace.plus(generator.map(Complex::negate), mu)
                .solve(generator.identity().times(mu));
        int size = projector.rows();
        double trace = Powers.trace(projector).re().doubleValue();
        List<Integer> averages = WaveSymbol.averages(symbol.scheme());
        List<Integer> chosen = new ArrayList<>();
        while (chosen.size() < Math.min(size, Math.round(trace))) {
            Matrix<Complex<Decimal>> last = projector;
            // An average is preferred unless it is a hundred times smaller.
            int pivot = IntStream.range(0, size)
                    .boxed()
                    .filter(i -> !chosen.contains(i))
                    .max(Comparator.comparingDouble(i -> last.get(i, i).pivotRank() + (averages.contains(i) ? 2 : 0)))
                    .orElseThrow();
            chosen.add(pivot);
            Matrix<Complex<Decimal>> row = last.part(pivot, 0, 1, size).map(z -> z.divide(last.get(pivot, pivot)));
            projector = last.subtract(last.part(0, pivot, size, 1).multiply(row));
        }
        return chosen.stream().sorted().toList();
    }

    /** Whether some modes tend to those of the PDE, and are told from the others. */
    public synchronized boolean hasPhysicalModes() {
        if (hasPhysicalModes == null) {
            hasPhysicalModes = effort.findsSubspace(linear.unknowns().size())
                    && directions.stream().allMatch(this::hasPhysicalModes);
        }
        return hasPhysicalModes;
    }

    private boolean hasPhysicalModes(List<Integer> direction) {
        VirtualMesh fine = VirtualMesh.of(problem, inSpace().scheme, mesh, DECADES);
        WaveSymbol<Decimal> symbol = symbol(direction, fine);
        double scale = scale(symbol, fine).pivotRank();
        return symbol.subspace(WaveSymbol.averages(linear), Stepping.exact())
                .filter(found -> Powers.logNorm(found.block().subtract(symbol.exactRate())) < scale - CONSISTENT_DIGITS)
                .filter(found -> effort.isOnLines()
                        || slowCoordinates(direction).size() == found.block().rows()
                        || standsApart(found, symbol, scale))
                .isPresent();
    }

    /**
     * Whether no other mode tends to a physical rate. One that does, as with a wind along a mesh line, mixes with the
     * physical mode, and each of the two is then far larger than the error. For the PDE's characteristic polynomial p,
     * the other rates r make 1/p(r) large in that case, and so the sum of those values or of their squares.
     */
    private static boolean standsApart(Subspace<Complex<Decimal>> physical, WaveSymbol<Decimal> symbol, double scale) {
        Matrix<Complex<Decimal>> others = physical.complement(symbol.generator(Stepping.exact()))
                .orElseThrow()
                .block();
        PolynomialOver<Complex<Decimal>> p = PolynomialOver.characteristic(symbol.exactRate());
        Matrix<Complex<Decimal>> value = others.identity();
        for (int power = p.degree() - 1; power >= 0; power--) {
            value = Subspace.plus(others.multiply(value), p.coefficient(power));
        }
        try {
            Matrix<Complex<Decimal>> inverse = value.solve(value.identity());
            double largest = Math.max(
                    Powers.trace(inverse).pivotRank(),
                    Powers.trace(inverse.multiply(inverse)).pivotRank() / 2);
            return largest < CONSISTENT_DIGITS - p.degree() * scale;
        } catch (ArithmeticException sharesARate) {
            return false;
        }
    }

    /** What the fast modes of a smooth wave do up to the final time. A step must shrink with h. */
    public synchronized Damping damping() {
        if (damping == null) {
            damping = problem.finalTime().isZero()
                    ? Damping.DAMPED
                    : Collections.max(directions.stream().map(this::fastModes).toList());
        }
        return damping;
    }

    private VirtualMesh forALongRun() {
        double power = scheme.isExactInTime() ? WaveSymbol.order(linear) : stepPower();
        return VirtualMesh.of(
                problem, scheme, mesh, (int) Math.max(LEAST_DECADES, Math.min(DECADES, LONG_RUN / power)));
    }

    private Damping fastModes(List<Integer> direction) {
        VirtualMesh fine = forALongRun();
        WaveSymbol<Decimal> symbol = symbol(direction, fine);
        Stepping<Decimal> stepping = fine.stepping(scheme, symbol.arithmetic());
        Propagator propagator = Propagator.over(symbol.arithmetic().of(problem.finalTime()), stepping, linear);
        Matrix<Complex<Decimal>> generator = symbol.generator(stepping);
        if (!separatesFastModes(direction)) {
            return Damping.of(
                    () -> fastTrace(generator, propagator, scale(symbol, fine).scale(BETWEEN)));
        }
        return symbol.subspace(slowCoordinates(direction), stepping)
                .map(found -> found.complement(generator))
                .orElseGet(() -> Optional.of(Subspace.whole(generator)))
                .map(fast -> Damping.of(
                        () -> propagator.roughly(fast.block(), fast.block().identity())))
                .orElse(Damping.DAMPED);
    }

    /**
     * The sum of the factors by which the fast modes are carried, without their subspace. The filter L/(L - mu), taken
     * twice, is nearly 1 on them and 0 on the slow ones.
     */
    private static Matrix<Complex<Real>> fastTrace(
            Matrix<Complex<Decimal>> generator, Propagator propagator, Complex<Decimal> mu) {
        Matrix<Complex<Real>> carried =
                propagator.roughly(generator, generator.identity()).map(Propagator::rounded);
        Matrix<Complex<Real>> rate = generator.map(Propagator::rounded);
        Matrix<Complex<Real>> filter =
                Subspace.plus(rate, Propagator.rounded(mu).negate()).solve(rate);
        Complex<Real> trace = Powers.trace(filter.multiply(filter).multiply(carried));
        double largest = IntStream.range(0, rate.rows())
                .mapToDouble(i -> carried.get(i, i).pivotRank())
                .max()
                .orElseThrow();
        return Matrix.column(List.of(trace.pivotRank() < largest - FILTERED_DIGITS ? trace.zero() : trace));
    }

    /** Whether waves of a few cells grow, both with the time steps and without. */
    public synchronized boolean letsShortWavesGrow() {
        if (letsShortWavesGrow == null) {
            // The classical scheme is stable in L2 by its energy identity.
            letsShortWavesGrow = !scheme.isClassical()
                    && (scheme.isExactInTime() || inSpace().letsShortWavesGrow())
                    && !problem.finalTime().isZero()
                    && new ShortWaves(linear, forALongRun())
                            .grow(scheme.time(), problem.finalTime().doubleValue());
        }
        return letsShortWavesGrow;
    }
}

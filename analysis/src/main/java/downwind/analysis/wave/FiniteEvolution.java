package downwind.analysis.wave;

import downwind.numeric.array.Real;
import downwind.numeric.operator.LastStep;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A wave on one mesh, at any time. The slow modes are followed with many digits. The fast ones need only a few of their
 * own, since they are followed inside their subspace. Any invariant subspaces give the same whole wave.
 */
public final class FiniteEvolution {
    private final Wave<Decimal> wave;
    private final WaveSymbol<Decimal> symbol;
    // If not, all modes but the physical ones count as slow.
    private final boolean tellsFastModes;
    private final LastStep lastStep;
    private final Optional<Real> step;
    private final Stepping<Decimal> stepping;
    private final Matrix<Complex<Decimal>> amplitudes;
    private final Matrix<Complex<Decimal>> start;
    // On a mesh too coarse to tell the modes apart, all of the wave counts as non-physical.
    private final Optional<Subspace<Complex<Decimal>>> semiDiscrete;
    private final Optional<Subspace<Complex<Decimal>>> physical;
    private final Optional<Subspace<Complex<Decimal>>> slow;
    private final Optional<Subspace<Complex<Decimal>>> fast;

    /** @param step empty without time error */
    public FiniteEvolution(Wave<Decimal> wave, Harmonic harmonic, Optional<Real> step, ModeKinds modes) {
        this.wave = wave;
        amplitudes = harmonic.direction(wave.symbol().arithmetic().number());
        this.step = step;
        symbol = wave.symbol();
        lastStep = wave.scheme().lastStep();
        stepping = new Stepping<>(wave.scheme().time(), step.map(this::decimal));
        start = wave.start(amplitudes);
        List<Integer> averages = WaveSymbol.averages(symbol.scheme());
        semiDiscrete = modes.hasPhysicalModes() ? symbol.subspace(averages, Stepping.exact()) : Optional.empty();
        physical = semiDiscrete.flatMap(found -> symbol.subspace(averages, stepping));
        tellsFastModes = modes.separatesFastModes(harmonic.periods());
        boolean onlyPhysical = !tellsFastModes
                || (modes.hasPhysicalModes()
                        && modes.slowCoordinates(harmonic.periods()).equals(averages));
        slow = onlyPhysical
                ? physical
                : symbol.subspace(modes.slowCoordinates(harmonic.periods()), stepping)
                        .or(() -> physical);
        fast = slow.flatMap(found -> found.complement(symbol.generator(stepping)));
    }

    private Decimal decimal(Real value) {
        MathContext context = amplitudes.get(0, 0).re().context();
        return new Decimal(value.toBigDecimal().round(context), context);
    }

    /** @throws ArithmeticException if the wave overflows */
    public Evolution<Decimal> at(Real asked) {
        if (asked.isZero()) {
            return Evolution.whole(amplitudes, start);
        }
        long steps = step.map(dt -> lastStep.wholeSteps(asked, dt)).orElse(0L);
        Decimal dt = stepping.dt().orElse(decimal(Real.ZERO));
        Decimal reached = dt.scale(Rational.of(steps));
        Decimal time = step.isPresent() && lastStep == LastStep.OVERSHOOT ? reached : decimal(asked);
        Decimal rest = time.subtract(reached);
        // A step that is no function of L has other subspaces if it is shorter. So the last one acts on the whole wave.
        boolean endsWhole = !stepping.isFunctionOf(symbol.scheme()) && !rest.isZero();
        Propagator scheme = new Propagator(
                stepping.onBlocks(symbol.scheme()), dt, BigInteger.valueOf(steps), endsWhole ? dt.zero() : rest);
        UnaryOperator<Matrix<Complex<Decimal>>> finish =
                endsWhole ? symbol.step(stepping.method(), rest)::multiply : UnaryOperator.identity();
        Propagator exact = Propagator.exact(time);
        Matrix<Complex<Decimal>> flow =
                exact.precisely(symbol.exactRate(), symbol.exactRate().identity());
        Matrix<Complex<Decimal>> stepped = carried(physical, scheme::precisely);
        Matrix<Complex<Decimal>> lasting = slow.equals(physical) ? stepped : carried(slow, scheme::precisely);
        Matrix<Complex<Decimal>> others = slow.isPresent() ? carried(fast, scheme::roughly) : whole(scheme);
        Matrix<Complex<Decimal>> none = start.map(Complex::zero);
        Optional<Subspace<Complex<Decimal>>> inSpace = physical.flatMap(found -> semiDiscrete);
        return new Evolution<>(
                flow.multiply(amplitudes),
                carried(inSpace, (block, coordinates) -> flow.multiply(coordinates)),
                step.isEmpty() ? stepped : carried(inSpace, exact::precisely),
                finish.apply(stepped),
                finish.apply(tellsFastModes ? lasting.subtract(stepped) : others),
                tellsFastModes ? finish.apply(others) : none);
    }

    /**
     * All modes at once, in few digits. Let S project the amplitudes, P be the exact generator and G the scheme's, with
     * the residual R = G S - S P. Then f(G) S = S f(P) + E, where E is the upper right block of f((G, R), (0, P)). It
     * is as small as the error, and so the round-off is a share of that.
     */
    private Matrix<Complex<Decimal>> whole(Propagator scheme) {
        Matrix<Complex<Decimal>> generator = symbol.generator(stepping);
        if (!wave.isResolved()) {
            // The error is not small, and a step that suits G may let the exact wave grow.
            return scheme.roughly(generator, start);
        }
        int size = generator.rows();
        int unknowns = amplitudes.rows();
        Matrix<Complex<Decimal>> exact = symbol.guess(WaveSymbol.averages(symbol.scheme()), stepping);
        List<Matrix<Complex<Decimal>>> alone = IntStream.range(0, unknowns)
                .mapToObj(j -> wave.start(exact.identity().part(0, j, unknowns, 1)))
                .toList();
        Matrix<Complex<Decimal>> projection =
                Matrix.of(size, unknowns, (i, j) -> alone.get(j).get(i, 0));
        Matrix<Complex<Decimal>> residual = generator.multiply(projection).subtract(projection.multiply(exact));
        int all = size + unknowns;
        Matrix<Complex<Decimal>> both = generator
                .placed(all, all, 0, 0)
                .add(residual.placed(all, all, 0, size))
                .add(exact.placed(all, all, size, size));
        Matrix<Complex<Decimal>> error =
                scheme.roughly(both, amplitudes.placed(all, 1, size, 0)).part(0, 0, size, 1);
        // A mode that the scheme keeps exact holds only round-off.
        double noise = Powers.logNorm(error) - scheme.roughDigits(both);
        return projection
                .multiply(scheme.precisely(exact, amplitudes))
                .add(error.map(z -> z.pivotRank() < noise ? z.zero() : z));
    }

    /** The share of the start in a subspace, after a motion of its coordinates by its block. */
    private Matrix<Complex<Decimal>> carried(
            Optional<Subspace<Complex<Decimal>>> subspace, BinaryOperator<Matrix<Complex<Decimal>>> motion) {
        return subspace.map(found -> found.right()
                        .multiply(motion.apply(found.block(), found.left().multiply(start))))
                .orElseGet(() -> start.map(Complex::zero));
    }

    /** For one unknown that neither grows nor decays: the physical mode's rate, less the exact one. */
    public Optional<Complex<Decimal>> rateError() {
        Complex<Decimal> exact = symbol.exactRate().get(0, 0);
        if (amplitudes.rows() > 1 || !exact.re().isZero()) {
            return Optional.empty();
        }
        return physical.map(found -> stepping.dt()
                .map(dt -> factor(found.block().times(Complex.real(dt)))
                        .multiply(Analytic.exp(exact.times(dt).negate()))
                        .subtract(exact.one())
                        .divide(Complex.real(dt)))
                .orElseGet(() -> found.block().get(0, 0).subtract(exact)));
    }

    /** Of a step; the principal root of a multistep method. */
    private Complex<Decimal> factor(Matrix<Complex<Decimal>> z) {
        Matrix<Complex<Decimal>> levels = Stepping.step(stepping.onBlocks(symbol.scheme()), z);
        return Subspace.near(levels, List.of(0), z.map(Analytic::exp), symbol.arithmetic())
                .map(Subspace::block)
                .orElseGet(() -> z.map(Analytic::exp))
                .get(0, 0);
    }
}

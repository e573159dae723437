package downwind.analysis.wave;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.form.Amplifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The slow modes of a wave as series in h. The fast ones have none, and are left out. All is divided by exp(rate t),
 * for the mean rate of the PDE, so that one unknown has the exact amplitude 1.
 */
final class SlowEvolution<F extends Element<F>> {
    private final WaveSymbol<Series<F>> symbol;
    private final Stepping<Series<F>> stepping;
    private final List<Integer> coordinates;
    private final Matrix<Complex<Series<F>>> amplitudes;
    private final Matrix<Complex<Series<F>>> start;
    private final SeriesExponential<F> exponential;
    private final Complex<Series<F>> meanRate;

    SlowEvolution(
            Wave<Series<F>> wave,
            Matrix<Complex<Series<F>>> amplitudes,
            Stepping<Series<F>> stepping,
            List<Integer> coordinates,
            Scalars<F> scalars) {
        this.amplitudes = amplitudes;
        this.stepping = stepping;
        this.coordinates = coordinates;
        symbol = wave.symbol();
        start = wave.start(amplitudes);
        exponential = new SeriesExponential<>(scalars);
        Matrix<Complex<Series<F>>> exact = symbol.exactRate();
        meanRate = Powers.trace(exact).scale(Rational.of(1, exact.rows()));
    }

    Complex<F> meanRate() {
        return SeriesExponential.limit(meanRate);
    }

    /** @throws ArithmeticException if the slow modes have no series */
    Evolution<Series<F>> whole(F time) {
        if (time.isZero()) {
            return Evolution.whole(amplitudes, start);
        }
        Subspace<Complex<Series<F>>> slow = symbol.subspace(coordinates, stepping)
                .orElseThrow(() -> new ArithmeticException("the slow modes were not found"));
        return Evolution.whole(carried(symbol.exactRate(), time, amplitudes), stepped(slow, time));
    }

    /** The same in its parts, if the physical modes are found. */
    Optional<Evolution<Series<F>>> inParts(Evolution<Series<F>> whole, F time) {
        if (time.isZero()) {
            return Optional.of(whole);
        }
        List<Integer> averages = WaveSymbol.averages(symbol.scheme());
        return symbol.subspace(averages, Stepping.exact())
                .flatMap(inSpace -> symbol.subspace(averages, stepping).map(physical -> {
                    Matrix<Complex<Series<F>>> initial = inSpace.left().multiply(start);
                    Matrix<Complex<Series<F>>> stepped =
                            coordinates.equals(averages) ? whole.stepped() : stepped(physical, time);
                    return new Evolution<>(
                            whole.exact(),
                            inSpace.right().multiply(carried(symbol.exactRate(), time, initial)),
                            stepping.dt().isEmpty()
                                    ? stepped
                                    : inSpace.right().multiply(carried(inSpace.block(), time, initial)),
                            stepped,
                            whole.stepped().subtract(stepped),
                            whole.fast());
                }));
    }

    private Matrix<Complex<Series<F>>> carried(
            Matrix<Complex<Series<F>>> rate, F time, Matrix<Complex<Series<F>>> initial) {
        return exponential.apply(Subspace.plus(rate, meanRate.negate()), time, initial);
    }

    /** The steps G carry a subspace as the rate log(G)/dt would. Of a multistep method, the principal root does. */
    private Matrix<Complex<Series<F>>> stepped(Subspace<Complex<Series<F>>> subspace, F time) {
        Matrix<Complex<Series<F>>> initial = subspace.left().multiply(start);
        if (stepping.dt().isEmpty()) {
            return subspace.right().multiply(carried(subspace.block(), time, initial));
        }
        Complex<Series<F>> dt = Complex.real(stepping.dt().get());
        Amplifier method = stepping.onBlocks(symbol.scheme());
        Matrix<Complex<Series<F>>> z = subspace.block().times(dt);
        Matrix<Complex<Series<F>>> step = Stepping.step(method, z);
        int levels = step.rows() / z.rows();
        Subspace<Complex<Series<F>>> principal = Subspace.near(
                        step,
                        IntStream.range(0, z.rows()).boxed().toList(),
                        z.identity().add(z),
                        symbol.arithmetic())
                .orElseThrow(() -> new ArithmeticException("the method has no principal root"));
        // The newest of the first values is some steps on already.
        Matrix<Complex<Series<F>>> effective = principal.left().multiply(Stepping.history(method, z, initial, levels));
        for (int level = 1; level < levels; level++) {
            effective = principal.block().solve(effective);
        }
        Matrix<Complex<Series<F>>> rate =
                Analytic.log1p(principal.block().subtract(z.identity())).map(entry -> entry.divide(dt));
        return subspace.right().multiply(carried(rate, time, effective));
    }
}

package downwind.analysis.wave;

import downwind.analysis.measure.Conventions;
import downwind.analysis.measure.Measure;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Matrix;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The order at which fast modes that are not damped enter a measure. Their phases have no limit, so they have no series
 * in h. But their size is a power of h, which two meshes show if they are so far apart that the phases do not count.
 */
public final class FastModes {
    // A phase would have to make one error 10^4 times smaller than usual to move the slope by 1/2.
    private static final List<Integer> DECADES = List.of(8, 16);
    // The order belongs to the scheme, and differs only for special data. A few waves stand for all.
    private static final int MOST_WAVES = 3;

    private record Sample(boolean isConstant, Wave<Decimal> wave, boolean isSetOff, Matrix<Complex<Decimal>> fast) {}

    private final Conventions conventions;
    // For each mesh, each wave.
    private final List<List<Sample>> samples;

    /** @throws ArithmeticException if they grow without bound */
    public FastModes(SeriesSetting setting, Mesh mesh, List<Harmonic> harmonics) {
        conventions = setting.conventions();
        samples = DECADES.stream()
                .map(decades -> VirtualMesh.of(setting.problem(), setting.scheme(), mesh, decades))
                .map(fine -> harmonics.stream()
                        .limit(MOST_WAVES)
                        .map(harmonic -> sample(setting, fine, harmonic))
                        .toList())
                .toList();
    }

    private static Sample sample(SeriesSetting setting, VirtualMesh fine, Harmonic harmonic) {
        Scheme scheme = setting.scheme();
        Arithmetic<Decimal> arithmetic = fine.resolving(setting.lastPower() + Wave.order(scheme));
        int terms = Math.max(
                        setting.lastPower(),
                        setting.conventions().kernel(scheme.degree(), 1).splineOrder() + scheme.degree())
                + 1;
        Wave<Decimal> wave = new Wave<>(scheme, harmonic.frequencies(), fine.widths(arithmetic), arithmetic, terms);
        Stepping<Decimal> stepping = fine.stepping(scheme, arithmetic);
        Propagator propagator =
                Propagator.over(arithmetic.of(setting.problem().finalTime()), stepping, scheme.discretisation());
        Matrix<Complex<Decimal>> start = wave.start(harmonic.direction(arithmetic.number()));
        Matrix<Complex<Decimal>> generator = wave.symbol().generator(stepping);
        Optional<Subspace<Complex<Decimal>>> fast = wave.symbol()
                .subspace(setting.modes().slowCoordinates(harmonic.periods()), stepping)
                .map(slow -> slow.complement(generator))
                .orElseGet(() -> Optional.of(Subspace.whole(generator)));
        return new Sample(
                harmonic.isConstant(),
                wave,
                fast.filter(found -> !found.left().multiply(start).isZero()).isPresent(),
                fast.map(found -> found.right()
                                .multiply(propagator.roughly(
                                        found.block(), found.left().multiply(start))))
                        .orElseGet(() -> start.map(Complex::zero)));
    }

    /** Whether the data set them off, and yet they are gone on the finer mesh: their damping is very weak. */
    public boolean dieOut() {
        List<Sample> finer = samples.get(1);
        return finer.stream().anyMatch(Sample::isSetOff) && finer.stream().allMatch(sample -> sample.fast.isZero());
    }

    /** Empty if they do not show in it. */
    public OptionalInt order(Measure measure) {
        double coarse = logSize(samples.get(0), measure);
        double fine = logSize(samples.get(1), measure);
        if (Double.isInfinite(fine) || Double.isInfinite(coarse)) {
            return OptionalInt.empty();
        }
        // The derivative of the error is taken at its points, from the error itself.
        int derivative = measure.subject() == Measure.Subject.FILTERED ? 0 : measure.derivative();
        return OptionalInt.of((int) Math.round((coarse - fine) / (DECADES.get(1) - DECADES.get(0))) - derivative);
    }

    /** To one digit. At single points they are taken to be as large as in the whole cell. */
    private double logSize(List<Sample> waves, Measure measure) {
        return waves.stream()
                // Only a constant has a mean over the domain.
                .filter(sample -> measure.place() != Measure.Place.DOMAIN || sample.isConstant)
                .flatMap(sample ->
                        new WaveObservation<>(sample.wave, measure, conventions).ofModes(sample.fast).stream())
                .mapToDouble(error -> error.meanSquare(measure).pivotRank() / 2)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }
}

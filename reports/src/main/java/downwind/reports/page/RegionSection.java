package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.symbolic.fourier.CflLimit;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.stability.BoundaryLocus;
import downwind.symbolic.stability.SpectrumSample;
import downwind.symbolic.stability.StabilityRegion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** The spectrum at the limit, drawn in the stability region of the time method. */
final class RegionSection {
    // Where the limit is 0 or infinite, the spectrum is drawn with this radius: about that of the usual regions.
    private static final double USUAL_RADIUS = 2;
    // The edge is drawn so far beyond the spectrum. That leaves out far islands, and cuts an edge that has no end.
    private static final double MARGIN = 1.5;
    // Far enough to hold the whole region of a method with a few stages, however small the spectrum is.
    private static final double LEAST_DISTANCE = 4;
    // Round-off would else set the scale of a picture that lies on one axis, as that of leapfrog does.
    private static final double FINEST = 1e-6;
    private static final int ARCS = 120;

    private RegionSection() {}

    static Block plots(List<LinearScheme> schemes, List<CflLimit> limits) {
        return new Block.Later(() -> IntStream.range(0, schemes.size())
                .mapToObj(i -> plot(schemes.get(i), limits.get(i)))
                .toList());
    }

    private static Block.Plot plot(LinearScheme scheme, CflLimit limit) {
        boolean hasLimit = limit.verdict() == CflLimit.Verdict.CONDITIONAL;
        double dt = hasLimit ? limit.limit() : otherStep(scheme, limit);
        SpectrumSample sample = scheme.spectrumSample(dt, limit);
        Optional<StabilityRegion> region = StabilityRegion.of(scheme.time());
        double extent = sample.all().stream().mapToDouble(Complex::abs).reduce(0, Math::max);
        List<BoundaryLocus.Curve> edge = region.map(
                        stable -> BoundaryLocus.of(stable, Math.max(LEAST_DISTANCE, MARGIN * extent)))
                .orElseGet(() -> List.of(unitCircle()));
        List<Block.Series> series = new ArrayList<>();
        String edgeName = region.isPresent() ? "edge of the region" : "|g| = 1";
        for (BoundaryLocus.Curve curve : edge) {
            series.add(new Block.Series(
                    series.isEmpty() ? edgeName : "",
                    Block.Style.LINE,
                    -1,
                    rounded(curve.re().stream()),
                    rounded(curve.im().stream())));
        }
        series.add(points("all waves", Block.Style.DOTS, 0, sample.all()));
        if (hasLimit) {
            series.add(points("critical wave", Block.Style.POINTS, 1, sample.critical()));
        }
        String shown = region.isPresent() ? scheme.stepName() + " lambda" : "g";
        return new Block.Plot(
                String.format(
                        Locale.ROOT,
                        "%s at %s = %.4g, degree %d",
                        region.isPresent() ? "Spectrum" : "Factors of a step",
                        scheme.stepName(),
                        dt,
                        scheme.degree()),
                new Block.Scale("Re " + shown, false),
                new Block.Scale("Im " + shown, false),
                series);
    }

    /** The largest practical limit, or else a step at which the spectrum can be seen. */
    private static double otherStep(LinearScheme scheme, CflLimit limit) {
        double radius = scheme.spectralBounds().radius();
        return limit.practical().stream()
                .mapToDouble(CflLimit.Practical::limit)
                .filter(step -> step > 0 && Double.isFinite(step))
                .max()
                .orElse(radius > 0 ? USUAL_RADIUS / radius : 1);
    }

    private static BoundaryLocus.Curve unitCircle() {
        List<Double> angles = IntStream.rangeClosed(0, ARCS)
                .mapToObj(n -> 2 * Math.PI * n / ARCS)
                .toList();
        return new BoundaryLocus.Curve(
                angles.stream().map(Math::cos).toList(),
                angles.stream().map(Math::sin).toList());
    }

    private static Block.Series points(String name, Block.Style style, int colour, List<Complex> points) {
        return new Block.Series(
                name,
                style,
                colour,
                rounded(points.stream().map(Complex::getReal)),
                rounded(points.stream().map(Complex::getImaginary)));
    }

    private static List<Double> rounded(Stream<Double> values) {
        return values.map(value -> Math.rint(value / FINEST) * FINEST).toList();
    }
}

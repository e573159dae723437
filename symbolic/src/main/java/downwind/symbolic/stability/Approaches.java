package downwind.symbolic.stability;

import downwind.symbolic.stability.SlowGrowth.Approach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * The ways in which waves of the plane tend to one whose eigenvalue is 0, and the limit that the worst of them sets.
 * They come to a corner from any direction. Where the velocity follows a mesh line, the eigenvalue is 0 on a whole line
 * of waves, and they come to any point of that.
 */
final class Approaches {
    // The directions from 0 to pi: to the longest wave, and to the other corners. Those are the axes and the diagonals.
    private static final int HEADINGS = 12;
    private static final int PRINCIPAL = 4;
    // The terms of a one-step scheme change their signs where a wave stands still, so a sector of growth starts there.
    // It can be very narrow. These directions lie beside that one.
    private static final double[] BESIDE = {-0.05, -1e-4, 1e-4, 0.05};
    // Double finds a double eigenvalue 0 to this share of the radius, and a wave's speed from one this long.
    private static final double ZERO = 1e-6;
    private static final double SLIGHT = 1e-5;
    // The least onset may lie between two directions, and below both by up to this factor.
    private static final double RIVAL = 1.15;
    // Glances differ by their errors up to this, in the binary logarithm.
    private static final double INDISTINCT = 1e-5;
    // Rough exponents that differ by less than this are the same fraction.
    private static final double SAME_EXPONENT = 0.02;
    // A minimum is flat, so placing it to this share gives twelve digits of the step.
    private static final double FLAT = 1e-7;
    // From a cell to the next along the axes and the diagonals.
    private static final List<List<Integer>> MESH_LINES =
            List.of(List.of(1, 0), List.of(0, 1), List.of(1, 1), List.of(-1, 1));

    /** Approaches with a periodic parameter, and the values of it that are sampled, in rising order. */
    private record Family(DoubleFunction<Approach> at, List<Double> samples, double period) {
        /** The index may be one outside the samples. */
        double sample(int index) {
            return samples.get(Math.floorMod(index, samples.size())) + period * Math.floorDiv(index, samples.size());
        }
    }

    /** An approach of a family, with the binary logarithm of its onset. */
    private record Candidate(double parameter, double onset) {
        Candidate or(Candidate other) {
            return other.onset < onset - StepSearch.ACCURACY ? other : this;
        }
    }

    private final Spectrum spectrum;
    private final Step step;
    private final SlowGrowth slow;
    private final boolean isReal;

    Approaches(Spectrum spectrum, Step step, boolean isReal) {
        this.spectrum = spectrum;
        this.step = step;
        this.isReal = isReal;
        slow = new SlowGrowth(spectrum, step);
    }

    /** @param top the largest step that matters */
    Limit limit(double top) {
        return MESH_LINES.stream()
                .filter(this::dependsOnlyOn)
                .findFirst()
                .map(this::along)
                .orElseGet(() -> Stream.concat(
                        PlaneSearch.CORNERS.stream().filter(this::hasSlowModes).map(this::toCorner), toLines()))
                .map(family -> limit(family, RIVAL * top))
                .reduce(Limit.NONE, (a, b) -> a.or(b, StepSearch.ACCURACY));
    }

    /** Whether only the phase from cell to cell along a line matters, since nothing couples such lines of cells. */
    private boolean dependsOnlyOn(List<Integer> line) {
        Complex difference =
                trace(PlaneSearch.GENERIC).subtract(trace(PlaneSearch.GENERIC.moved(-line.get(1), line.get(0))));
        return difference.abs() < Spectrum.NOISE;
    }

    /** The mean of exp(dt rate), at a step of the natural size. Close eigenvalues do not add to its round-off. */
    private Complex trace(Wave wave) {
        List<Complex> rates = step.rates(wave).apply(spectrum.unit());
        return rates.stream()
                .map(rate -> rate.multiply(spectrum.unit()).exp())
                .reduce(Complex.ZERO, Complex::add)
                .divide(rates.size());
    }

    /** The approaches of such a scheme, which is one on a line: to the phases 0 and pi. */
    private Stream<Family> along(List<Integer> line) {
        double heading = Math.atan2(line.get(1), line.get(0));
        Wave shortest = line.get(0) == 0 ? Wave.of(0, Math.PI) : Wave.of(Math.PI, 0);
        return Stream.of(Wave.of(0, 0), shortest)
                .filter(this::hasSlowModes)
                .flatMap(centre -> DoubleStream.of(heading, heading + Math.PI)
                        .limit(isReal ? 1 : 2)
                        .mapToObj(
                                side -> new Approach(centre, Wave.polar(1, side).angles())))
                .map(approach -> new Family(any -> approach, List.of(0.0), 2 * Math.PI));
    }

    /** Modes that are at rest in every wave, such as a field without curl, do not count. */
    private boolean hasSlowModes(Wave wave) {
        return zeros(wave) > zeros(PlaneSearch.GENERIC);
    }

    private long zeros(Wave wave) {
        return spectrum.rough(wave).stream()
                .filter(lambda -> lambda.abs() * spectrum.unit() < ZERO)
                .count();
    }

    private Family toCorner(Wave corner) {
        double period = isReal ? Math.PI : 2 * Math.PI;
        int headings = corner.isLongest() ? HEADINGS : PRINCIPAL;
        DoubleStream even =
                IntStream.range(0, isReal ? headings : 2 * headings).mapToDouble(i -> Math.PI * i / headings);
        DoubleStream beside = corner.isLongest() && !step.hasFixedRates() ? besideStanding() : DoubleStream.empty();
        return new Family(
                heading -> new Approach(corner, Wave.polar(1, heading).angles()),
                DoubleStream.concat(even, beside.map(heading -> (heading + 2 * Math.PI) % period))
                        .sorted()
                        .boxed()
                        .toList(),
                period);
    }

    /** The directions next to that across the mean velocity of the slow modes, if they have one. */
    private DoubleStream besideStanding() {
        double alongX = frequency(Wave.of(SLIGHT, 0));
        double alongY = frequency(Wave.of(0, SLIGHT));
        boolean moves = Math.hypot(alongX, alongY) * spectrum.unit() > ZERO * SLIGHT;
        return moves ? Arrays.stream(BESIDE).map(by -> Math.atan2(alongX, -alongY) + by) : DoubleStream.empty();
    }

    private double frequency(Wave wave) {
        return spectrum.rough(wave).stream()
                .filter(lambda -> lambda.abs() * spectrum.unit() < Math.sqrt(SLIGHT))
                .mapToDouble(Complex::getImaginary)
                .sum();
    }

    /** The lines along the axes and the diagonals, through the corners. Their own corners are not sampled again. */
    private Stream<Family> toLines() {
        List<Family> families = new ArrayList<>();
        for (double offset : new double[] {0, Math.PI}) {
            List<Double> alongX = List.of(1.0, 0.0);
            families.add(toLine(t -> Wave.of(offset, t), alongX));
            families.add(toLine(t -> Wave.of(t, offset), List.of(0.0, 1.0)));
        }
        families.add(toLine(t -> Wave.of(t, t), List.of(1.0, -1.0)));
        families.add(toLine(t -> Wave.of(t, -t), List.of(1.0, 1.0)));
        return families.stream()
                .filter(family -> family.samples.stream()
                        .allMatch(t -> hasSlowModes(family.at.apply(t).centre())))
                .flatMap(family -> isReal ? Stream.of(family) : Stream.of(family, fromOtherSide(family)));
    }

    private static Family toLine(DoubleFunction<Wave> line, List<Double> across) {
        return new Family(t -> new Approach(line.apply(t), across), List.of(-2.3, -0.8, 0.8, 2.3), 2 * Math.PI);
    }

    private static Family fromOtherSide(Family family) {
        DoubleFunction<Approach> at = t -> {
            Approach approach = family.at.apply(t);
            return new Approach(
                    approach.centre(), Wave.of(approach.direction()).opposite().angles());
        };
        return new Family(at, family.samples, family.period);
    }

    private Limit limit(Family family, double top) {
        if (family.samples.size() == 1) {
            return slow.near(family.at.apply(family.sample(0)), top);
        }
        double[] glances = family.samples.parallelStream()
                .mapToDouble(t -> slow.glance(family.at.apply(t), top))
                .toArray();
        List<Integer> growing = IntStream.range(0, glances.length)
                .filter(i -> glances[i] < Double.POSITIVE_INFINITY)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.rint(glances[i] / INDISTINCT)))
                .toList();
        if (growing.isEmpty()) {
            return Limit.NONE;
        }
        Limit unstable = steepest(family, growing, glances, top)
                .map(approach -> slow.near(approach, top))
                .orElse(Limit.NONE);
        if (unstable.step() == 0) {
            return unstable;
        }
        Optional<Candidate> least = growing.stream()
                .filter(i -> i.equals(growing.get(0)) || isDip(glances, i))
                .filter(i -> glances[i] < glances[growing.get(0)] + Spectrum.log2(RIVAL))
                .toList()
                .parallelStream()
                .map(i -> least(family, i, top))
                .toList()
                .stream()
                .reduce(Candidate::or);
        return slow.near(family.at.apply(least.orElseThrow().parameter), top);
    }

    /**
     * The approach whose growth has the least exponent, if any is unstable. All directions but those along the mesh
     * have the same one as a rule, so of them only the first to grow is tried.
     */
    private Optional<Approach> steepest(Family family, List<Integer> growing, double[] glances, double top) {
        Predicate<Integer> isPrincipal =
                i -> Math.abs(Math.IEEEremainder(family.sample(i), Math.PI / PRINCIPAL)) < FLAT;
        List<Integer> tried = Stream.concat(
                        growing.stream().filter(isPrincipal),
                        growing.stream().filter(isPrincipal.negate()).limit(1))
                .sorted(Comparator.comparingInt(growing::indexOf))
                .toList();
        double[] exponents = tried.parallelStream()
                .mapToDouble(i -> slow.roughExponent(family.at.apply(family.sample(i)), top, glances[i]))
                .toArray();
        double least = Arrays.stream(exponents).min().orElseThrow();
        return IntStream.range(0, exponents.length)
                .filter(n -> Double.isFinite(least) && exponents[n] < least + SAME_EXPONENT)
                .mapToObj(n -> family.at.apply(family.sample(tried.get(n))))
                .findFirst();
    }

    /** Of several samples that are level, only the first is one. */
    private static boolean isDip(double[] glances, int i) {
        return glances[i] <= glances[(i + 1) % glances.length] + INDISTINCT
                && glances[i] < glances[Math.floorMod(i - 1, glances.length)] - INDISTINCT;
    }

    /** The least onset next to a sample. */
    private Candidate least(Family family, int i, double top) {
        // Brent's method cannot take an infinite value.
        Memo<Double, Candidate> known = new Memo<>(Long.MAX_VALUE);
        DoubleFunction<Candidate> at = t -> known.get(
                t,
                key -> new Candidate(
                        t,
                        Math.max(
                                -Double.MAX_EXPONENT,
                                Math.min(Spectrum.log2(top), slow.firstOnset(family.at.apply(t), top)))));
        Candidate middle = at.apply(family.sample(i));
        boolean isLevel = IntStream.of(i - 1, i + 1)
                .allMatch(n -> Math.abs(at.apply(family.sample(n)).onset - middle.onset) < StepSearch.ACCURACY);
        if (isLevel) {
            return middle;
        }
        // Its tolerance is relative, so the parameter is moved away from 0.
        double shift = 2 * family.period;
        double best = Search.peak(
                t -> -at.apply(t - shift).onset,
                family.sample(i - 1) + shift,
                family.sample(i) + shift,
                family.sample(i + 1) + shift,
                FLAT);
        return middle.or(at.apply(best - shift));
    }
}

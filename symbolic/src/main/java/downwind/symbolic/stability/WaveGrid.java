package downwind.symbolic.stability;

import downwind.symbolic.stability.Sample.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The waves of the plane that are sampled: an even grid over the whole period, and rings around the longest wave, each
 * half as large as the last. With real coefficients only half of them need eigenvalues.
 */
final class WaveGrid {
    // The grid of an estimate has this many steps from 0 to pi. On its rings lie only the axes and the diagonals.
    private static final int COARSE_STEPS = 6;
    private static final int COARSE_HEADINGS = 4;
    // Two humps whose samples agree to this share are mirror images.
    private static final double TWIN = 1e-9;

    /**
     * @param neighbours empty at the rim of the rings
     * @param original the place of the opposite wave, if that gives this one's eigenvalues; else its own
     */
    private record Node(Wave wave, List<Integer> neighbours, int original) {}

    /** A mode that is above itself at all neighbouring waves, and by how much it is above the lowest of them. */
    private record Hump(Mode top, double rise) {
        boolean isTwinOf(Hump other, double noise) {
            double slack = noise + TWIN * rise;
            return Math.abs(top.height() - other.top.height()) <= slack && Math.abs(rise - other.rise) <= slack;
        }
    }

    private final List<Node> nodes = new ArrayList<>();
    private final boolean isReal;
    private final double spacing;
    private final double longest;

    /**
     * @param steps from 0 to pi along an axis
     * @param headings from 0 to pi on a ring
     * @param ratio of one ring to the next
     */
    private WaveGrid(boolean isReal, int steps, int headings, double ratio, double longest) {
        this.isReal = isReal;
        this.longest = longest;
        spacing = Math.PI / steps;
        addGrid(steps);
        addRings(
                DoubleStream.iterate(ratio * spacing, r -> r >= longest / ratio, r -> r / ratio)
                        .toArray(),
                headings);
    }

    static WaveGrid fine(boolean isReal, int steps, double longest) {
        return new WaveGrid(isReal, steps, 4 * Math.max(2, steps / 8), 2, longest);
    }

    static WaveGrid coarse(boolean isReal, double longest) {
        return new WaveGrid(isReal, COARSE_STEPS, COARSE_HEADINGS, 3, longest);
    }

    private void addGrid(int steps) {
        int period = 2 * steps;
        IntBinaryOperator place = (i, j) -> Math.floorMod(i, period) * period + Math.floorMod(j, period);
        IntToDoubleFunction angle = i -> i == steps ? Math.PI : spacing * (i < steps ? i : i - period);
        for (int i = 0; i < period; i++) {
            for (int j = 0; j < period; j++) {
                add(
                        Wave.of(angle.applyAsDouble(i), angle.applyAsDouble(j)),
                        around(i, j, place),
                        place.applyAsInt(-i, -j));
            }
        }
    }

    private void addRings(double[] radii, int headings) {
        int first = nodes.size();
        IntBinaryOperator place = (ring, j) -> first + ring * 2 * headings + Math.floorMod(j, 2 * headings);
        for (int ring = 0; ring < radii.length; ring++) {
            boolean isRim = ring == 0 || ring == radii.length - 1;
            for (int j = 0; j < 2 * headings; j++) {
                add(
                        Wave.polar(radii[ring], Math.PI * j / headings),
                        isRim ? List.of() : around(ring, j, place),
                        place.applyAsInt(ring, j + headings));
            }
        }
    }

    private void add(Wave wave, List<Integer> neighbours, int opposite) {
        nodes.add(new Node(wave, neighbours, isReal ? Math.min(opposite, nodes.size()) : nodes.size()));
    }

    private static List<Integer> around(int i, int j, IntBinaryOperator place) {
        return IntStream.of(1, 3, 5, 7, 0, 2, 6, 8)
                .mapToObj(n -> place.applyAsInt(i + n / 3 - 1, j + n % 3 - 1))
                .toList();
    }

    /** About the distance between the samples near a wave. */
    double spacing(Wave wave) {
        double distance = wave.distanceFromMultiples(2 * Math.PI);
        return distance == 0 ? spacing : Math.min(spacing, Math.max(distance / 2, longest / 2));
    }

    /** Samples all waves, on all processors. */
    Survey survey(Function<Wave, Sample> at) {
        Sample[] samples = new Sample[nodes.size()];
        originals().parallel().forEach(i -> samples[i] = at.apply(nodes.get(i).wave));
        Arrays.setAll(
                samples, i -> nodes.get(i).original == i ? samples[i] : samples[nodes.get(i).original].opposite());
        return new Survey(samples);
    }

    private IntStream originals() {
        return Arrays.stream(IntStream.range(0, nodes.size())
                .filter(i -> nodes.get(i).original == i)
                .toArray());
    }

    /** A sample for each wave. */
    final class Survey {
        private final Sample[] samples;

        private Survey(Sample[] samples) {
            this.samples = samples;
        }

        /** Of those that are equal but for the noise, the first. */
        Mode highest(double noise) {
            return originals()
                    .mapToObj(i -> samples[i].highestMode())
                    .reduce((a, b) -> a.or(b, noise))
                    .orElseThrow();
        }

        /**
         * The modes from which a climb may reach a level, the highest first. Each mode is followed on its own: the
         * largest growth would hide a hump behind the physical mode, whose growth is near 0. A paraboloid's top is
         * above the nearest sample by less than a quarter of the rise; the whole rise leaves room for other shapes.
         */
        List<Mode> humps(double level, double noise, Predicate<Complex> matters) {
            List<Hump> humps = new ArrayList<>();
            originals()
                    .parallel()
                    .boxed()
                    .flatMap(i -> IntStream.range(0, samples[i].rates().size())
                            .mapToObj(mode -> hump(i, samples[i].mode(mode), noise))
                            .flatMap(Optional::stream))
                    .filter(hump -> hump.rise > noise && hump.top.height() + hump.rise > level)
                    .filter(hump -> matters.test(hump.top.rate()))
                    .toList()
                    .forEach(hump -> {
                        if (humps.stream().noneMatch(other -> other.isTwinOf(hump, noise))) {
                            humps.add(hump);
                        }
                    });
            Mode highest = highest(noise);
            List<Mode> tops = new ArrayList<>(humps.stream().map(Hump::top).toList());
            if (highest.height() > level && tops.stream().allMatch(top -> top.height() < highest.height() - noise)) {
                tops.add(highest);
            }
            tops.sort(Comparator.comparingDouble(Mode::height).reversed());
            return tops;
        }

        /** Along a level ridge only the first wave counts. */
        private Optional<Hump> hump(int place, Mode mode, double noise) {
            double lowest = mode.height();
            for (int neighbour : nodes.get(place).neighbours) {
                double height = samples[neighbour].follow(mode.rate()).height();
                boolean isEarlier = nodes.get(neighbour).original < place;
                if (height > mode.height() + (isEarlier ? -noise : noise)) {
                    return Optional.empty();
                }
                lowest = Math.min(lowest, height);
            }
            return Optional.of(new Hump(mode, mode.height() - lowest));
        }
    }
}

package downwind.numeric.projection;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;
import downwind.numeric.problem.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Sums weighted point values of formulas into fields. It can be run again at another time without allocating. */
public final class Projector {
    /**
     * One formula's share of a field.
     *
     * @param weights for the number of a point, what the value there adds to each mode
     * @param factor a further factor for each cell
     */
    record Share(int field, Profile profile, IntFunction<List<Real>> weights, Optional<Vec> factor) {}

    private record Addend(int share, Vec target, Real weight) {}

    private static final int MAX_REMEMBERED = 50_000;

    private final Supplier<Sampler> sampler;
    private final List<Sampler> samplers = new ArrayList<>();
    private final List<Share> shares;
    private final List<List<Real>> points = new ArrayList<>();
    private final List<Addend[]> addends = new ArrayList<>();
    private final Vec[][] fields;
    private final Vec scaled;

    Projector(Space space, List<List<Real>> candidates, List<Share> shares) {
        this.shares = shares;
        sampler = () -> new Sampler(space, shares.stream().map(Share::profile).toList());
        scaled = space.zeros();
        fields = Fields.blanks(shares.get(shares.size() - 1).field + 1, space.zeros(1));
        for (int p = 0; p < candidates.size(); p++) {
            List<Addend> here = new ArrayList<>();
            for (int s = 0; s < shares.size(); s++) {
                Share share = shares.get(s);
                List<Real> weights = share.profile.formula().isZero() ? List.of() : share.weights.apply(p);
                for (int mode = 0; mode < weights.size(); mode++) {
                    if (!weights.get(mode).isZero()) {
                        here.add(new Addend(s, fields[share.field][mode], weights.get(mode)));
                    }
                }
            }
            if (!here.isEmpty()) {
                points.add(candidates.get(p));
                addends.add(here.toArray(Addend[]::new));
            }
        }
    }

    /** Where the results stand after each run. */
    public Vec[][] fields() {
        return fields;
    }

    /** Projects at the time on the clock. On a small mesh, each point remembers what does not depend on time. */
    public void run(Vec clock) {
        while (samplers.size() < ((long) points.size() * scaled.length() <= MAX_REMEMBERED ? points.size() : 1)) {
            samplers.add(sampler.get());
        }
        for (int p = 0; p < samplers.size(); p++) {
            samplers.get(p).setTime(clock);
        }
        run();
    }

    /** Projects at the time of the profiles. */
    public Vec[][] run() {
        if (samplers.isEmpty()) {
            samplers.add(sampler.get());
        }
        for (Vec[] field : fields) {
            for (Vec mode : field) {
                mode.fill(0, 0);
            }
        }
        for (int p = 0; p < points.size(); p++) {
            Vec[] values = samplers.get(p % samplers.size()).at(points.get(p));
            int last = -1;
            for (Addend addend : addends.get(p)) {
                Optional<Vec> factor = shares.get(addend.share).factor;
                if (factor.isPresent() && addend.share != last) {
                    scaled.multiply(factor.get(), values[addend.share]);
                }
                last = addend.share;
                addend.target.accumulate(addend.weight, factor.isPresent() ? scaled : values[addend.share]);
            }
        }
        for (Vec[] field : fields) {
            for (Vec mode : field) {
                mode.tidy();
            }
        }
        return fields;
    }
}

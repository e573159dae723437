package downwind.analysis.run;

import downwind.analysis.Part;
import downwind.analysis.Run;
import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Numbers;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.MeshPrediction;
import downwind.analysis.predict.Predictor;
import downwind.analysis.predict.Theory;
import downwind.analysis.verdict.Noise;
import downwind.analysis.wave.Transients;
import downwind.numeric.array.Real;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Boundary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The predictions for one degree on one mesh, and the noise that theory expects there. */
public final class Forecast {
    // The scatter of a maximum on a mesh whose nodes have hardly moved, in the same unit as the next term below.
    private static final double BESIDE_PEAK = 0.15;

    // What moving the nodes by a share p adds to that, over p: the widest cell gains 2p, and lies off the peak.
    private static final double IN_A_WIDE_CELL = 2.5;
    // The term after the leading one, in a mean square, as a multiple of the share by which that changes across a cell.
    private static final double NEXT_TERM = 0.1;

    // What a shock spreads depends on its place in its cell. Rows that it does not spoil may still be off by this
    // share.
    private static final double BESIDE_A_SHOCK = 0.002;
    // Below this share of an error, even the whole of the other modes is noise.
    private static final double RADAU_RULES = 0.2;

    private final Plan plan;
    private final Scheme scheme;
    private final Predictor predictor;
    private final int cells;
    private final Mesh mesh;
    private final Map<Measure, MeshPrediction.Value> values = new HashMap<>();
    private final Map<Measure, Double> radauShares = new HashMap<>();
    private final List<Run.Curve> histories = new ArrayList<>();
    private @Nullable Transients transients;
    private OptionalDouble growthTime = OptionalDouble.empty();

    public Forecast(Plan plan, Scheme scheme, Predictor predictor, int cells) {
        this.plan = plan;
        this.scheme = scheme;
        this.predictor = predictor;
        this.cells = cells;
        mesh = plan.meshes().of(cells);
        try {
            for (Measure measure : plan.measures(scheme.degree())) {
                predictor.leading(measure, cells).ifPresent(error -> values.put(measure, whole(error)));
                if (predictor.isFormal(measure)) {
                    predictor
                            .radauTerm(measure, cells)
                            .ifPresent(term -> radauShares.put(
                                    measure, Math.min(1, term / error(measure).orElse(term))));
                }
            }
            predictor.on(cells).ifPresent(this::add);
        } catch (ArithmeticException | NumberFormatException overflow) {
            values.clear();
            histories.clear();
        }
    }

    private static MeshPrediction.Value whole(double error) {
        return new MeshPrediction.Value(error, error, Map.of());
    }

    private void add(MeshPrediction waves) {
        for (Measure measure : plan.measures(scheme.degree()).stream()
                .filter(predictor::covers)
                .toList()) {
            MeshPrediction.Value value = waves.of(measure);
            values.put(
                    measure,
                    new MeshPrediction.Value(
                            value.error(),
                            predictor.modesAreTransient() ? value.settled() : value.error(),
                            predictor.separatesModes() ? value.parts() : Map.of()));
            if (!plan.history().isEmpty()) {
                histories.add(new Run.Curve(
                        measure.name(),
                        true,
                        plan.history().stream().map(Real::hi).toList(),
                        plan.history().stream()
                                .map(time -> waves.error(measure, time))
                                .toList()));
            }
        }
        growthTime = predictor.separatesModes() ? waves.growthTime() : OptionalDouble.empty();
    }

    /** Made on first use, since Fourier analysis needs no estimate. */
    private Transients transients() {
        if (transients == null) {
            transients =
                    new Transients(plan.problem(), scheme, mesh, plan.meshes().widest(cells));
        }
        return transients;
    }

    public List<Run.Curve> histories() {
        return histories;
    }

    OptionalDouble growthTime() {
        return growthTime;
    }

    public OptionalDouble error(Measure measure) {
        MeshPrediction.Value value = values.get(measure);
        return value == null ? OptionalDouble.empty() : Numbers.known(value.error());
    }

    Map<Part, Double> parts(Measure measure) {
        MeshPrediction.Value value = values.get(measure);
        return value == null || !Double.isFinite(value.error()) ? Map.of() : value.parts();
    }

    /** Whether Fourier analysis finds the non-physical modes in this error. */
    public boolean isTransient(Measure measure) {
        MeshPrediction.Value value = values.get(measure);
        return value != null && Math.abs(value.error() - value.settled()) > Transients.SHARE * value.settled();
    }

    /** The same by an estimate, where there is no Fourier analysis. */
    boolean isTransient(Measure measure, double error) {
        // The estimate errs on the large side, so it flags no row that already shows its leading term.
        boolean showsLeadingTerm = Math.abs(error / error(measure).orElse(Double.NaN) - 1) <= 2 * Transients.SHARE;
        if (predictor.covers(measure) || showsLeadingTerm) {
            return predictor.covers(measure) && isTransient(measure);
        }
        if (measure.isNorm()) {
            return transients().matter(measure, error) && radauShare(measure) > RADAU_RULES;
        }
        return predictor
                .omissions(measure)
                .map(omitted -> omitted.remnantsRule(cells, error))
                .orElseGet(() -> transients().matter(measure, error));
    }

    /** The share of a predicted norm that is its Radau term. The other modes are in proportion to that. */
    private double radauShare(Measure measure) {
        return radauShares.getOrDefault(measure, 1.0);
    }

    /** All the noise in an error, given what only the run can tell. */
    public Noise noise(Measure measure, Theory theory, double error, double roundOff, double timeError) {
        double variation = predictor.variation(measure, cells);
        double seam = predictor.seamError(measure, cells);
        return new Noise(
                roundOff,
                seam == 0 ? 0 : seam * plan.conventions().amplification(measure, mesh, scheme.degree(), true),
                modes(measure, theory, error, variation),
                predictor.covers(measure) ? 0 : error * meshShare(measure, theory, variation),
                timeError
                        + predictor.roundingError(measure)
                        + predictor
                                .omissions(measure)
                                .map(omitted -> omitted.unevenSteps(cells, error))
                                .orElse(0.0));
    }

    private double modes(Measure measure, Theory theory, double error, double variation) {
        MeshPrediction.Value value = values.get(measure);
        if (predictor.covers(measure)) {
            return value == null || !predictor.dampsModes() ? 0 : Math.abs(value.error() - value.settled());
        }
        if (predictor.isFormal(measure) && !(measure.isNorm() && scheme.degree() > 0)) {
            return predictor.omissions(measure).orElseThrow().remnants(cells, error);
        }
        if (value == null) {
            return 0;
        }
        double pulses = predictor
                .omissions(measure)
                .map(omitted -> omitted.pulsesInNorm(cells, error))
                .orElse(0.0);
        return pulses
                + error
                        * radauShare(measure)
                        * predictor.startShare(measure)
                        * transients()
                                .share(
                                        measure,
                                        variation,
                                        theory.remainder().scale()
                                                * plan.meshes().h(cells));
    }

    /** By what share an error depends on the mesh in other ways than by powers of h. */
    private double meshShare(Measure measure, Theory theory, double variation) {
        // The points of a maximum miss the peak by up to half a cell, and a cosine falls by (1/2)^2/2 there.
        // An L1 norm depends as much on where the zeros of the leading term fall within their cells.
        double offPeak = measure.isMaximum() || measure.isL1() ? variation * variation / 8 : 0;
        // The error equation is taken at the points of the run, and misses the peak with it.
        offPeak *= predictor.isFormal(measure) ? 0.25 : 1;
        // The last cell at a Dirichlet end has a peak of its own, and takes turns with the others.
        boolean hasTwoPeaks = predictor.isFormal(measure)
                && measure.isMaximum()
                && plan.problem().boundary() == Boundary.DIRICHLET;
        offPeak += hasTwoPeaks ? NEXT_TERM * variation : 0;
        offPeak += plan.problem().hasShock() ? BESIDE_A_SHOCK : 0;
        double perturb = plan.meshes().perturb().hi();
        if (values.containsKey(measure)) {
            // The leading term has the widths of this very mesh, but the next one scatters. A maximum is then taken
            // in a wide cell beside the peak, where that term does not vanish, however little the nodes have moved.
            double scatter = measure.isMaximum() ? BESIDE_PEAK + IN_A_WIDE_CELL * perturb : perturb / Math.sqrt(cells);
            if (predictor.isFormal(measure) && measure.isMaximum()) {
                // The error equation holds that term for a norm, and takes any other maximum at its very points.
                scatter *= measure.isNorm() && scheme.degree() > 0 ? Math.min(1, 2 * variation) : 0.5;
            }
            // With convection and diffusion that term is no power of h: it changes as the Peclet number passes 1.
            double peclet = predictor.peclet(cells);
            double regime = NEXT_TERM * peclet / (1 + peclet);
            return offPeak + ((perturb > 0 ? scatter : 0) + regime) * variation;
        }
        if (perturb > 0 && measure.place() == Measure.Place.DOMAIN) {
            // Without a leading term, it is one sum of random terms of either sign.
            return 1;
        }
        // A cell that is wider by the share p has its error larger by order times p. A mean has many such cells.
        double order = Double.isFinite(theory.order()) ? theory.order() : scheme.degree() + 1;
        return offPeak + order * perturb * (measure.isMaximum() ? 0.5 : 2 / Math.sqrt(cells));
    }
}

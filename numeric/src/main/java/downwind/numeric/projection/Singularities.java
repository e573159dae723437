package downwind.numeric.projection;

import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Quadrature;
import downwind.numeric.mesh.Space;
import downwind.numeric.problem.Profile;
import downwind.numeric.problem.Roots;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Legendre;
import downwind.symbolic.polynomial.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;

/**
 * The cells of a one-dimensional mesh in which a profile jumps, has a kink or holds a delta, and integrals over them.
 */
public final class Singularities {
    private static final int POINTS = 32;
    private static final int DERIVATIVES_COMPARED = 3;

    private record Delta(int cell, Real place, Real mass) {}

    private final Space space;
    private final Axis axis;
    private final Formula regular;
    private final SortedMap<Integer, TreeSet<Real>> cuts = new TreeMap<>();
    private final List<Delta> deltas = new ArrayList<>();

    public Singularities(Space space, Profile profile, Side upwind) {
        this.space = space;
        axis = space.mesh().axis(0);
        List<Formula> parts = Profile.singularParts(profile.formula());
        Formula formula = parts.isEmpty()
                ? Formula.ZERO
                : profile.formula().substitute("t", profile.time().toFormula());
        regular = Sampler.oneSided(formula);
        Real nudge = Real.of(Sampler.nudge(space) / 2);
        for (Formula part : Profile.singularParts(formula)) {
            for (Real root : Roots.of(
                    part.operands().get(0),
                    "x",
                    axis.node(0).subtract(nudge),
                    axis.node(axis.cells()).add(nudge))) {
                int left = axis.cellOf(root.subtract(nudge));
                int right = axis.cellOf(root.add(nudge));
                if (part.function() == Elementary.DELTA) {
                    addDelta(formula, part, root, upwind == Side.MINUS ? right : left);
                } else if (left == right && isInside(root, nudge) && breaks(root, nudge)) {
                    cuts.computeIfAbsent(left, cell -> new TreeSet<>()).add(root);
                }
            }
        }
    }

    private boolean isInside(Real x, Real margin) {
        return x.subtract(margin).compareTo(axis.node(0)) > 0 && x.add(margin).compareTo(axis.node(axis.cells())) < 0;
    }

    /** Whether the two branches differ. Those of a step that is multiplied by zero do not. */
    private boolean breaks(Real root, Real nudge) {
        Formula derivative = regular;
        for (int order = 0;
                order <= Math.max(space.degree(), DERIVATIVES_COMPARED);
                order++, derivative = derivative.derivative("x")) {
            Real left = Real.from(derivative, Map.of("x", root, Sampler.INSIDE, root.subtract(nudge)));
            Real right = Real.from(derivative, Map.of("x", root, Sampler.INSIDE, root.add(nudge)));
            if (!(Math.abs(left.subtract(right).hi()) <= 1e-28 * Math.max(1, Math.abs(left.hi())))) {
                return true;
            }
        }
        return false;
    }

    /** w(x) delta(g(x)) has the mass w/|g'| at the zero of g. */
    private void addDelta(Formula formula, Formula delta, Real root, int cell) {
        Formula weight = formula.rewrite(node -> node.equals(delta) ? Formula.variable("mass") : node)
                .derivative("mass");
        if (weight.dependsOn("mass")) {
            throw new InvalidInputException("a delta can only be added, or multiplied by a function");
        }
        Real mass = Real.from(weight, Map.of("x", root))
                .divide(Real.from(delta.operands().get(0).derivative("x"), Map.of("x", root))
                        .abs());
        if (!mass.isZero()) {
            deltas.add(new Delta(cell, root, mass));
            cuts.computeIfAbsent(cell, key -> new TreeSet<>());
        }
    }

    public Set<Integer> cells() {
        return cuts.keySet();
    }

    public List<Integer> cellsWithDelta() {
        return deltas.stream().map(Delta::cell).toList();
    }

    /** The mean over a cut cell of a function of the reference coordinate and the profile's value, without deltas. */
    public Real mean(int cell, BinaryOperator<Real> integrand) {
        List<Real> ends = new ArrayList<>(List.of(axis.node(cell)));
        ends.addAll(Objects.requireNonNull(cuts.get(cell)));
        ends.add(axis.node(cell + 1));
        Quadrature gauss = Quadrature.gauss(POINTS + space.degree());
        Real sum = Real.ZERO;
        for (int piece = 1; piece < ends.size(); piece++) {
            Real half = ends.get(piece).subtract(ends.get(piece - 1)).multiply(0.5);
            Real centre = ends.get(piece).subtract(half);
            for (int i = 0; i < gauss.size(); i++) {
                Real x = centre.add(half.multiply(gauss.points().get(i)));
                Real value = Real.from(regular, Map.of("x", x, Sampler.INSIDE, centre));
                sum = sum.add(integrand
                        .apply(reference(cell, x), value)
                        .multiply(gauss.weights().get(i))
                        .multiply(half));
            }
        }
        return sum.divide(axis.width(cell));
    }

    private Real reference(int cell, Real x) {
        return x.subtract(axis.node(cell)).multiply(2).divide(axis.width(cell)).subtract(Real.ONE);
    }

    /** Gives these cells the L2 projection. */
    void reproject(Vec[] field) {
        for (int cell : cells()) {
            for (int n = 0; n < field.length; n++) {
                int degree = n;
                BinaryOperator<Real> moment = (s, value) ->
                        value.multiply(Legendre.values(degree, 0, s).get(degree));
                Real mean = mean(cell, moment);
                for (Delta delta : deltas) {
                    mean = delta.cell == cell
                            ? mean.add(moment.apply(reference(cell, delta.place), delta.mass)
                                    .divide(axis.width(cell)))
                            : mean;
                }
                field[n].set(cell, mean.multiply(2 * n + 1));
            }
        }
    }
}

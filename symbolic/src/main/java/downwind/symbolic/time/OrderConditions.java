package downwind.symbolic.time;

import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Butcher's conditions: for each rooted tree, the elementary weight must be 1/density. */
final class OrderConditions {
    private static final int HIGHEST = 10;
    // Methods that miss an order by design miss some condition by a tenth or more of its value.
    private static final double NARROW = 2e-2;

    /** A tree: its stage weights, its density, and the index of its last subtree, which keeps subtrees sorted. */
    private record Tree(int order, Matrix<Rational> stages, Rational density, int last) {}

    private final Tableau tableau;
    private final List<Tree> trees = new ArrayList<>();
    private final List<Matrix<Rational>> grafts = new ArrayList<>();

    OrderConditions(Tableau tableau) {
        this.tableau = tableau;
    }

    int order() {
        int order = 0;
        while (order < HIGHEST && miss(order + 1) < Tableau.ROUNDING) {
            order++;
        }
        return order;
    }

    Optional<String> nearMiss() {
        int order = order();
        int meant = order;
        while (meant < HIGHEST && miss(meant + 1) < NARROW) {
            meant++;
        }
        if (meant == order) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "%s has order %d, but narrowly misses order %d: a condition of order %d is off by %.1e of its value;"
                        + " look for a typo, or give fractions or more digits",
                tableau.name(),
                order,
                meant,
                order + 1,
                miss(order + 1)));
    }

    /** The largest relative defect among the conditions of this order. */
    private double miss(int order) {
        while (trees.isEmpty() || trees.get(trees.size() - 1).order < order) {
            grow();
        }
        Matrix<Rational> weights = Matrix.column(tableau.b()).transpose();
        return trees.stream()
                .filter(tree -> tree.order == order)
                .map(tree -> weights.multiply(tree.stages)
                        .get(0, 0)
                        .multiply(tree.density)
                        .subtract(Rational.ONE))
                .mapToDouble(defect -> defect.abs().doubleValue())
                .max()
                .orElseThrow();
    }

    /** Adds the trees of the next order: each is a smaller tree with one more subtree on its root. */
    private void grow() {
        int known = trees.size();
        if (known == 0) {
            add(new Tree(1, Matrix.of(tableau.stages(), 1, (i, j) -> Rational.ONE), Rational.ONE, 0));
            return;
        }
        int order = trees.get(known - 1).order + 1;
        for (int t = 0; t < known; t++) {
            Tree trunk = trees.get(t);
            for (int s = trunk.last; s < known; s++) {
                Tree branch = trees.get(s);
                Matrix<Rational> graft = grafts.get(s);
                if (trunk.order + branch.order == order) {
                    add(new Tree(
                            order,
                            Matrix.of(
                                    tableau.stages(),
                                    1,
                                    (i, j) -> trunk.stages.get(i, 0).multiply(graft.get(i, 0))),
                            trunk.density.multiply(branch.density).multiply(Rational.of(order, trunk.order)),
                            s));
                }
            }
        }
    }

    private void add(Tree tree) {
        trees.add(tree);
        grafts.add(tree.stages.weighted(tableau.matrix()));
    }
}

package downwind.symbolic.time;

import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.List;

/** Butcher's conditions for one tableau, order by order: each rooted tree's elementary weight must be 1/density. */
final class RootedTrees<T extends Element<T>> {
    /** @param defect the elementary weight less 1/density */
    record Condition<T>(T defect, Rational density) {}

    /** A tree: its stage weights, its density, and the index of its last subtree, which keeps subtrees sorted. */
    private record Tree<T extends Element<T>>(int order, Matrix<T> stages, Rational density, int last) {}

    private final Matrix<T> a;
    private final Matrix<T> b;
    private final List<Tree<T>> trees = new ArrayList<>();
    // a times the stage weights of each tree.
    private final List<Matrix<T>> grafts = new ArrayList<>();
    private int order;

    /** @param b a row */
    RootedTrees(Matrix<T> a, Matrix<T> b) {
        this.a = a;
        this.b = b;
    }

    /** Those of the next order, from 1 on. Each tree is a smaller one with one more subtree on its root. */
    List<Condition<T>> nextOrder() {
        order++;
        int known = trees.size();
        trees.subList(grafts.size(), known).forEach(tree -> grafts.add(a.multiply(tree.stages)));
        if (known == 0) {
            trees.add(new Tree<T>(
                    1, Matrix.of(a.rows(), 1, (i, j) -> a.get(0, 0).one()), Rational.ONE, 0));
        }
        for (int t = 0; t < known; t++) {
            Tree<T> trunk = trees.get(t);
            for (int s = trunk.last; s < known; s++) {
                if (trunk.order + trees.get(s).order == order) {
                    trees.add(grafted(trunk, s));
                }
            }
        }
        return trees.subList(known, trees.size()).stream().map(this::condition).toList();
    }

    private Tree<T> grafted(Tree<T> trunk, int branch) {
        Matrix<T> graft = grafts.get(branch);
        return new Tree<T>(
                order,
                Matrix.of(a.rows(), 1, (i, j) -> trunk.stages.get(i, 0).multiply(graft.get(i, 0))),
                trunk.density.multiply(trees.get(branch).density).multiply(Rational.of(order, trunk.order)),
                branch);
    }

    private Condition<T> condition(Tree<T> tree) {
        T weight = b.multiply(tree.stages).get(0, 0);
        return new Condition<>(weight.subtract(weight.constant(Rational.ONE.divide(tree.density))), tree.density);
    }
}

package downwind.symbolic.form;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sorts the terms of a scheme on Q^k by the axis along which each acts. */
final class Axes {
    private final Discretisation scheme;
    private final Map<String, Set<Integer>> ofAuxiliary = new HashMap<>();

    Axes(Discretisation scheme) {
        this.scheme = scheme;
        for (String name : scheme.auxiliaries()) {
            Set<Integer> axes = new HashSet<>();
            scheme.couplings(name).forEach(term -> axes.addAll(of(term)));
            ofAuxiliary.put(name, axes);
        }
    }

    /** Whether L is Lx + Ly, each of which acts on the lines along its axis alone. */
    boolean areSeparate() {
        return scheme.cell() instanceof TensorCell square
                && square.dimension() == 2
                && square.modes().isTensorProduct()
                && scheme.unknowns().size() == 1
                && scheme.stages().stream().allMatch(Stage::hasPlainMass)
                && scheme.couplings(scheme.unknowns().get(0)).allMatch(term -> of(term).size() <= 1);
    }

    private Set<Integer> of(Coupling term) {
        Set<Integer> axes = new HashSet<>(ofAuxiliary.getOrDefault(term.source(), Set.of()));
        for (int axis = 0; axis < 2; axis++) {
            int along = axis;
            boolean isDifferentiated = term.trial().order(axis) + term.test().order(axis) > 0;
            if (isDifferentiated
                    || term.trial().hasMode()
                    || term.test().hasMode()
                    || term.power(axis) != 0
                    || term.face().filter(face -> face.axis() == along).isPresent()) {
                axes.add(axis);
            }
        }
        return axes;
    }

    /** The terms along one axis, turned to x. Those along none, such as a reaction, count for x. */
    List<Stage> stages(int axis, ReferenceCell line) {
        return scheme.stages().stream()
                .map(stage -> new Stage(
                        stage.fields(),
                        stage.mass(),
                        stage.couplings().stream()
                                .filter(term -> of(term).isEmpty()
                                        ? axis == 0 || ofAuxiliary.containsKey(term.target())
                                        : of(term).contains(axis))
                                .map(term -> new Coupling(
                                        term.coefficient(),
                                        term.widthPower(),
                                        turned(term.trial()),
                                        turned(term.test()),
                                        term.face().map(face -> line.faces().get(0))))
                                .toList(),
                        stage.massPowers()))
                .toList();
    }

    private static Factor turned(Factor factor) {
        return factor.with(factor.operations().stream()
                .map(operation -> operation instanceof Operation.Derivative
                        ? new Operation.Derivative(0, operation.index())
                        : operation)
                .toList());
    }
}

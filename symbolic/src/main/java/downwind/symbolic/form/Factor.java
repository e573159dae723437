package downwind.symbolic.form;

import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Side;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An unknown or a test function as one term holds it.
 *
 * @param inTime whether it is the time derivative
 * @param operations innermost first
 * @param side of a trace; empty inside the cell
 */
public record Factor(String name, boolean inTime, List<Operation> operations, Optional<Side> side) {
    public Factor {
        operations = List.copyOf(operations);
    }

    static Factor of(String name) {
        return new Factor(name, false, List.of(), Optional.empty());
    }

    Factor named(String other) {
        return new Factor(other, inTime, operations, side);
    }

    public Factor then(Operation operation) {
        return with(Stream.concat(operations.stream(), Stream.of(operation)).toList());
    }

    Factor on(Side other) {
        return new Factor(name, inTime, operations, Optional.of(other));
    }

    Factor with(List<Operation> others) {
        return new Factor(name, inTime, others, side);
    }

    /** Without its derivatives and modes. */
    public Factor plain() {
        return with(List.of());
    }

    Factor mapIndices(UnaryOperator<Formula> change) {
        return with(operations.stream()
                .map(operation -> operation.withIndex(change.apply(operation.index())))
                .toList());
    }

    /** The order of all its derivatives along an axis. */
    Formula derivatives(int axis) {
        return Formula.sum(operations.stream()
                .filter(operation -> operation instanceof Operation.Derivative d && d.axis() == axis)
                .map(Operation::index)
                .toList());
    }

    /** The same once k has a value. */
    public int order(int axis) {
        return derivatives(axis).number().numerator().intValueExact();
    }

    public boolean hasMode() {
        return operations.stream().anyMatch(Operation.Mode.class::isInstance);
    }

    /** For messages: as it could be typed, without its side. */
    String field() {
        String shown = name + (inTime ? "_t" : "");
        for (Operation operation : operations) {
            String index = operation.index().toString().replace("#", "");
            if (operation instanceof Operation.Derivative derivative) {
                String axis = derivative.axis() == 0 ? "x" : "y";
                boolean asSuffix = shown.equals(name) && index.matches("[1-4]");
                shown = asSuffix
                        ? name + "_" + axis.repeat(operation.whole())
                        : "d" + axis + "(" + shown + ", " + index + ")";
            } else {
                shown = "mode(" + shown + ", " + index + ")";
            }
        }
        return shown;
    }

    @Override
    public String toString() {
        return side.map(on -> Suggestions.word(on) + "(" + field() + ")").orElseGet(this::field);
    }
}

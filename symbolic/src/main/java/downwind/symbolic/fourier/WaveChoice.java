package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.formula.Formula;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * For which waves and signs the series are wanted.
 *
 * @param direction in the plane
 * @param positive formulas in the symbols that are assumed to be positive
 */
record WaveChoice(List<Formula> direction, List<Formula> positive) {
    static final WaveChoice DEFAULT = new WaveChoice(List.of(Formula.ONE, Formula.ZERO), List.of());

    // A shorter direction may be nothing but round-off, as in cos(pi/2). The plots need its powers in double.
    private static final double SHORTEST = 1e-9;
    private static final double LONGEST = 1e9;
    private static final Set<String> RESERVED = Set.of("k", "beta");

    WaveChoice along(Formula x, Formula y) {
        for (Formula component : List.of(x, y)) {
            component.variables().stream()
                    .filter(name -> Description.RESERVED.contains(name) || RESERVED.contains(name))
                    .findFirst()
                    .ifPresent(name -> {
                        throw new InvalidInputException("a direction may hold numbers and symbols, but not " + name);
                    });
            if (component.variables().isEmpty() && !Double.isFinite(component.doubleValue())) {
                throw new InvalidInputException("the component " + component + " is not a real number");
            }
        }
        WaveChoice chosen = new WaveChoice(List.of(x, y), positive);
        if (chosen.symbols().isEmpty()) {
            double length = Math.hypot(x.doubleValue(), y.doubleValue());
            if (length < SHORTEST || length > LONGEST) {
                throw new InvalidInputException("the direction must not be 0; its length may be from 1e-9 to 1e9");
            }
        }
        return chosen;
    }

    /** Those of the direction. */
    SortedSet<String> symbols() {
        SortedSet<String> names = new TreeSet<>();
        direction.forEach(component -> names.addAll(component.variables()));
        return names;
    }
}

package downwind.symbolic.formula;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Rational;
import java.util.Collection;

/**
 * What the parser builds: formulas, or operators whose products do not commute. A method refuses its operands with
 * {@link InvalidInputException}, and the parser adds the place.
 */
@Internal
public interface Algebra<T> {
    T number(Rational value);

    /** A name that stands alone. */
    T name(String name);

    boolean isFunction(String name);

    /** Whether a bracket after this name is a factor, as in x(1-x), and not the argument of an unknown function. */
    boolean isValue(String name);

    /** The functions' names, for suggestions. */
    Collection<String> functions();

    T call(String function, T argument);

    T add(T left, T right);

    T negate(T operand);

    T multiply(T left, T right);

    T divide(T left, T right);

    T power(T base, T exponent);
}

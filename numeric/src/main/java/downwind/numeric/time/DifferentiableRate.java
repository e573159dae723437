package downwind.numeric.time;

import downwind.numeric.operator.Rate;
import java.util.function.Supplier;

/**
 * A rate, with what an implicit method must know of it.
 *
 * @param derivative makes a new one each time
 */
record DifferentiableRate(Rate rate, boolean isLinear, Supplier<Linearisation> derivative) {}

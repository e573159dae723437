package downwind.symbolic.time;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.tableau.Sensitive;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The least-squares estimate of quantities that are computed from rounded entries, given others that must vanish. Their
 * errors come from the same entries, and so move together. That matters: far out in a stability region the terms of a
 * polynomial cancel, and so do their errors, unless some are corrected and the others are not.
 */
final class LeastSquares {
    // Values keep this many digits past their uncertainty, so that the exact algebra with them stays short.
    private static final int GUARD_DIGITS = 4;

    /**
     * @param shifts what the error of each entry can add to it
     * @param floor a bound on the error of second order, which no correction removes
     */
    private record Quantity(Rational value, RealVector shifts, double floor) {
        double uncertainty() {
            return shifts.getL1Norm() + floor;
        }

        /** How much this moves, for each unit that the other does. Nothing follows one that is known already. */
        double slope(Quantity other) {
            double norm = other.shifts.getNorm();
            return norm > other.floor ? shifts.dotProduct(other.shifts.mapDivide(norm)) / norm : 0;
        }

        /** Given that the other is 0. */
        Quantity given(Quantity other) {
            double slope = slope(other);
            return new Quantity(
                    value.subtract(other.value.multiply(exactly(slope))),
                    shifts.combine(1, -slope, other.shifts),
                    floor);
        }
    }

    private final List<Quantity> quantities;

    /** @param errors how far each entry may be off */
    LeastSquares(List<Sensitive<Rational>> wanted, List<Sensitive<Rational>> vanishing, double[] errors) {
        // The error of second order is that of first order times the entries' relative error, and they may be small.
        double share = Math.min(1, Math.max(1e-3, 100 * new ArrayRealVector(errors).getLInfNorm()));
        List<Quantity> all = new ArrayList<>();
        for (List<Sensitive<Rational>> group : List.of(vanishing, wanted)) {
            for (Sensitive<Rational> each : group) {
                RealVector shifts = new ArrayRealVector(each.shifts(errors));
                all.add(new Quantity(each.value(), shifts, share * shifts.getL1Norm()));
            }
        }
        for (int n = 0; n < vanishing.size(); n++) {
            Quantity zero = all.remove(0);
            all.replaceAll(quantity -> quantity.given(zero));
        }
        quantities = List.copyOf(all);
    }

    /** Whether each quantity may be 0. */
    boolean mayVanish() {
        return quantities.stream().allMatch(each -> Math.abs(each.value.doubleValue()) <= each.uncertainty());
    }

    List<Rational> values() {
        return quantities.stream()
                .map(each -> {
                    int places = (int) -Math.log10(Math.max(each.floor, Double.MIN_NORMAL)) + GUARD_DIGITS;
                    int digits = places + (int) Math.log10(Math.abs(each.value.doubleValue()) + each.floor);
                    return Rational.of(each.value.round(Math.max(digits, GUARD_DIGITS)));
                })
                .toList();
    }

    /**
     * The ends of the axes of a box around the true values, two for each quantity. In the nth pair the nth quantity is
     * at the ends of what the earlier ones leave open, and the later ones follow it.
     */
    List<List<Rational>> neighbours() {
        List<Rational> centre = values();
        List<Quantity> open = new ArrayList<>(quantities);
        List<List<Rational>> neighbours = new ArrayList<>();
        for (int n = 0; n < centre.size(); n++) {
            int leader = n;
            Quantity lead = open.get(n);
            IntToDoubleFunction slope = m -> m > leader ? open.get(m).slope(lead) : m == leader ? 1 : 0;
            for (double shift : new double[] {lead.uncertainty(), -lead.uncertainty()}) {
                neighbours.add(IntStream.range(0, centre.size())
                        .mapToObj(m -> centre.get(m).add(exactly(shift * slope.applyAsDouble(m))))
                        .toList());
            }
            open.replaceAll(quantity -> quantity.given(lead));
        }
        return neighbours;
    }

    private static Rational exactly(double value) {
        return Rational.of(BigDecimal.valueOf(value));
    }
}

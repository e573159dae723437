package downwind.symbolic.stability;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Block;
import downwind.symbolic.form.Discretisation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a scheme's step limit depends on the width of its cells.
 *
 * @param power the m in dt = beta h^m. Where powers are mixed it is the one that rules the long waves: the order of the
 *     PDE's lowest derivative
 * @param isMixed whether the terms scale with different powers of h, so that a limit holds for one width only
 */
public record Scaling(Rational power, boolean isMixed) {
    /** (target) = (source) h^power, where each field is measured in a power of h of its own. */
    private record Link(String target, String source, Rational power) {}

    public static Scaling of(Discretisation scheme) {
        Rational m = scheme.stiffness();
        // The blocks of a sum over the axes are large, and hold no other powers than those of the axes.
        List<Piece> pieces = (scheme.axes().isEmpty() ? List.of(scheme) : scheme.axes())
                .stream().flatMap(part -> Piece.of(part).stream()).toList();
        boolean isUniform = pieces.stream()
                        .allMatch(piece -> piece.factor().divisors().isEmpty())
                && canBeBalanced(
                        pieces.stream().map(piece -> link(piece, scheme, m)).toList());
        return isUniform ? new Scaling(m, false) : new Scaling(lowestOrder(scheme, m), true);
    }

    /** With dt = beta h^m, and a time derivative times dt. */
    private static Link link(Piece piece, Discretisation scheme, Rational m) {
        Block block = piece.block();
        int inStep = piece.factor().power() + (scheme.unknowns().contains(block.target()) ? 1 : 0);
        int inWidth = block.powers().stream().mapToInt(Integer::intValue).sum();
        return new Link(block.target(), block.source(), m.multiply(inStep).add(Rational.of(inWidth)));
    }

    /** Whether the fields have units in which no link holds h. Each link fixes one unit from another. */
    private static boolean canBeBalanced(List<Link> links) {
        Map<String, Rational> units = new HashMap<>();
        List<Link> open = new ArrayList<>(links);
        while (!open.isEmpty()) {
            Link link = open.stream()
                    .filter(each -> units.containsKey(each.source) || units.containsKey(each.target))
                    .findFirst()
                    .orElse(open.get(0));
            open.remove(link);
            Rational source = units.computeIfAbsent(
                    link.source,
                    name -> units.getOrDefault(link.target, link.power).subtract(link.power));
            Rational target = source.add(link.power);
            if (!units.computeIfAbsent(link.target, name -> target).equals(target)) {
                return false;
            }
        }
        return true;
    }

    private static Rational lowestOrder(Discretisation scheme, Rational stiffness) {
        try {
            return scheme.unknowns().stream()
                    .flatMap(name -> scheme.pde().row(name).keySet().stream())
                    .map(partial -> Rational.of(partial.order()))
                    .filter(order -> order.signum() > 0)
                    .reduce(stiffness, (a, b) -> a.compareTo(b) <= 0 ? a : b);
        } catch (InvalidInputException noPde) {
            return stiffness;
        }
    }

    /** The least p for which dt = O(h^p) keeps a growth of beta^gamma a step O(dt), if there is one. */
    public Optional<Rational> stablePower(Rational gamma) {
        return Optional.of(gamma)
                .filter(g -> g.compareTo(Rational.ONE) > 0)
                .map(g -> g.multiply(power).divide(g.subtract(Rational.ONE)));
    }
}

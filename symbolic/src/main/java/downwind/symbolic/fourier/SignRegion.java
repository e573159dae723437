package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The values of the symbols at which each argument of abs has the sign that it has at one point.
 *
 * @param arguments of abs, none of which is 0 at the point
 */
record SignRegion(List<Formula> arguments, Map<String, Double> point) implements Signs {
    private static final Pattern COMPARISON = Pattern.compile("[<>]");
    // Enough to find a wedge of a thousandth of the plane.
    private static final int TRIES = 20_000;
    // The symbols are tried between the reciprocal of this and this.
    private static final double LARGEST = 1e4;

    /** The formulas that inequalities such as {@code b > a > 0, c < 1} make positive. */
    static List<Formula> positive(String inequalities) {
        List<Formula> positive = new ArrayList<>();
        for (String chain : inequalities.split(",", -1)) {
            List<String> signs =
                    COMPARISON.matcher(chain).results().map(MatchResult::group).toList();
            if (signs.isEmpty() || chain.contains("=")) {
                throw new InvalidInputException(
                        Suggestions.quote(chain.strip()) + " is no strict inequality, such as b > a > 0");
            }
            List<Formula> sides = Stream.of(COMPARISON.split(chain, -1))
                    .map(Formula::parseWithParameters)
                    .toList();
            for (int n = 0; n < signs.size(); n++) {
                Formula gap = sides.get(n).subtract(sides.get(n + 1));
                positive.add(signs.get(n).equals(">") ? gap : gap.negate());
            }
        }
        return positive;
    }

    /** One in which some formulas are positive. It is that of a > b > ... > 1, if that will do. */
    static SignRegion of(List<Formula> arguments, List<Formula> positive) {
        List<String> names = Stream.concat(arguments.stream(), positive.stream())
                .flatMap(formula -> formula.variables().stream())
                .distinct()
                .sorted()
                .toList();
        Map<String, Double> point = new HashMap<>();
        names.forEach(name -> point.put(name, Math.sqrt(names.size() - names.indexOf(name) + 0.1)));
        // With a fixed seed, the same input gives the same region.
        Random random = new Random(0);
        for (int n = 0; n < TRIES; n++) {
            if (positive.stream().allMatch(formula -> formula.evaluate(point) > 0)
                    && arguments.stream().allMatch(argument -> Math.abs(argument.evaluate(point)) > 0)) {
                return new SignRegion(arguments, Map.copyOf(point));
            }
            double spread = Math.pow(LARGEST, random.nextDouble());
            names.forEach(name ->
                    point.put(name, (random.nextBoolean() ? 1 : -1) * Math.pow(spread, 2 * random.nextDouble() - 1)));
        }
        throw new InvalidInputException("no values were found that meet the assumed inequalities");
    }

    @Override
    public List<String> conditions() {
        return arguments.stream()
                .map(argument -> argument + (argument.evaluate(point) > 0 ? " > 0" : " < 0"))
                .toList();
    }
}

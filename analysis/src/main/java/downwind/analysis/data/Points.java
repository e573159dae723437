package downwind.analysis.data;

import downwind.numeric.array.Real;
import downwind.numeric.mesh.Quadrature;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.polynomial.Family;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where in each cell the filtered data are evaluated; in two dimensions, in each direction. */
public record Points(Spacing spacing, int count) {
    /** How the points lie. */
    public enum Spacing {
        GAUSS,
        LOBATTO,
        /** The midpoints of equal parts of the cell. */
        UNIFORM
    }

    public Points {
        Limits.require("the number of points", count, spacing == Spacing.LOBATTO ? 2 : 1, Limits.POLYNOMIAL_DEGREE);
    }

    /** Reads {@code gauss:4}, {@code lobatto:3} or {@code uniform:10}. */
    public static Points parse(String text) {
        Matcher parts = Pattern.compile("(\\w+):(-?\\d{1,9})").matcher(text.strip());
        if (!parts.matches()) {
            throw new InvalidInputException(Suggestions.quote(text) + " is not gauss:N, lobatto:N or uniform:N");
        }
        return new Points(
                Suggestions.choose("kind of points", parts.group(1), List.of(Spacing.values())),
                Integer.parseInt(parts.group(2)));
    }

    List<Real> inCell() {
        return spacing == Spacing.UNIFORM
                ? IntStream.range(0, count)
                        .mapToObj(i -> Real.of(2 * i + 1 - count).divide(count))
                        .toList()
                : Quadrature.of(spacing == Spacing.GAUSS ? Family.LEGENDRE : Family.LOBATTO, count)
                        .points();
    }
}

package downwind.symbolic.time;

import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The time methods that have names. */
final class Catalogue {
    static final List<String> NAMES = List.of(
            "euler",
            "ssprk2",
            "ssprk3",
            "ssprk43",
            "ssprk104",
            "rk4",
            "taylorN",
            "linear-sspN",
            "backward-euler",
            "trapezoid",
            "ssp-multistep4",
            "imex-cfn",
            "imex-ars");
    private static final Pattern FAMILY = Pattern.compile("(taylor|linear-ssp)(\\d{1,6})");

    private Catalogue() {}

    static Optional<TimeMethod> find(String name) {
        Matcher family = FAMILY.matcher(name);
        if (family.matches()) {
            int order = Limits.require(
                    "the order of " + family.group(1), Integer.parseInt(family.group(2)), 1, Limits.TIME_ORDER);
            return Optional.of(family.group(1).equals("taylor") ? taylor(name, order) : linearSsp(name, order));
        }
        return Optional.ofNullable(
                switch (name) {
                    case "euler" -> tableau(name, "0; 1");
                    case "ssprk2" -> tableau(name, "0; 1; 1/2, 1/2");
                    case "ssprk3" -> tableau(name, "0; 1; 1/4, 1/4; 1/6, 1/6, 2/3");
                    case "ssprk43" -> tableau(name, "0; 1/2; 1/2, 1/2; 1/6, 1/6, 1/6; 1/6, 1/6, 1/6, 1/2");
                    case "ssprk104" ->
                        lower(name, 10, (i, j) -> Rational.of(1, i >= 5 && j < 5 ? 15 : 6), j -> Rational.of(1, 10));
                    case "rk4" -> tableau(name, "0; 1/2; 0, 1/2; 0, 0, 1; 1/6, 1/3, 1/3, 1/6");
                    case "backward-euler" -> tableau(name, "1; 1");
                    case "trapezoid" -> tableau(name, "0; 1/2, 1/2; 1/2, 1/2");
                    case "ssp-multistep4" -> Multistep.ssp4();
                    case "imex-cfn" -> Imex.calvo();
                    case "imex-ars" -> Imex.ascher();
                    default -> null;
                });
    }

    /** The Taylor polynomial of exp in Horner's form. On nonlinear problems its order is 2 at most. */
    private static Tableau taylor(String name, int order) {
        return lower(
                name,
                order,
                (i, j) -> j == i - 1 ? Rational.of(1, order - j) : Rational.ZERO,
                j -> j == order - 1 ? Rational.ONE : Rational.ZERO);
    }

    /**
     * The linear SSP methods of Gottlieb, Shu and Tadmor (2001): stage j is (1 + z)^j, and the weights follow from
     * 1 + z sum_j b_j (1 + z)^j being the Taylor polynomial.
     */
    private static Tableau linearSsp(String name, int order) {
        Polynomial weights = Polynomial.tabulate(order - 1, n -> Rational.ONE.divide(Rational.factorial(n + 1)))
                .compose(Polynomial.of(Rational.of(-1), Rational.ONE));
        return lower(name, order, (i, j) -> Rational.ONE, weights::coefficient);
    }

    private static Tableau lower(String name, int stages, Matrix.Entry<Rational> a, IntFunction<Rational> b) {
        Matrix<Rational> matrix = Matrix.of(stages, stages, (i, j) -> j < i ? a.at(i, j) : Rational.ZERO);
        return new Tableau(
                name,
                IntStream.range(0, stages).mapToObj(matrix::row).toList(),
                IntStream.range(0, stages).mapToObj(b).toList());
    }

    static Tableau tableau(String name, String rows) {
        return tableau(name, rows, Formula::parse);
    }

    /** Rows between semicolons, the weights last. A short row ends in zeros. */
    static Tableau tableau(String name, String rows, Function<String, Formula> value) {
        return Tableau.padded(
                name,
                Arrays.stream(rows.split(";", -1))
                        .map(row -> Arrays.stream(row.split(",", -1))
                                .map(entry -> value.apply(entry).rational().orElseThrow())
                                .map(Coefficient::fraction)
                                .toList())
                        .toList());
    }
}

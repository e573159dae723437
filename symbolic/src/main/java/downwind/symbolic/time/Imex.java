package downwind.symbolic.time;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.tableau.Coefficient;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** An implicit-explicit pair: stiff terms take the diagonally implicit tableau, and the rest the explicit one. */
@Internal
public record Imex(String name, int order, Tableau explicit, Tableau implicit) implements TimeMethod {
    private static final int DIGITS = 400;

    /**
     * The pair of Calvo, de Frutos and Novo (2001). Its coefficients are irrational, and given to more digits than any
     * series needs.
     */
    static Imex calvo() {
        Polynomial cubic = Polynomial.of(Rational.of(-1), Rational.of(9), Rational.of(-18), Rational.of(6));
        Rational g = Rational.of(11, 25);
        for (int step = 0; step < 10; step++) {
            g = Rational.of(
                    g.subtract(cubic.at(g).divide(cubic.derivative().at(g))).round(DIGITS));
        }
        Map<String, Formula> values = new HashMap<>(Map.of("g", Formula.of(g), "a1", Formula.parse("-0.35")));
        Function<String, Formula> value = text -> Formula.of(
                Rational.of(Digits.of(Formula.parseWithParameters(text).substitute(values), DIGITS)));
        values.put("b1", value.apply("-3 g^2/2 + 4 g - 1/4"));
        values.put("b2", value.apply("3 g^2/2 - 5 g + 5/4"));
        values.put("a2", value.apply("(1/3 - 2 g^2 - 2 b2*a1*g) / (g*(1 - g))"));
        return new Imex(
                "imex-cfn",
                3,
                tableau("imex-cfn", "0; g; (1+g)/2 - a1, a1; 0, 1 - a2, a2; 0, b1, b2, g", value),
                tableau("imex-cfn", "0; 0, g; 0, (1-g)/2, g; 0, b1, b2, g; 0, b1, b2, g", value));
    }

    /** The pair (4,4,3) of Ascher, Ruuth and Spiteri (1997). */
    static Imex ascher() {
        return new Imex(
                "imex-ars",
                3,
                tableau("imex-ars", "0; 1/2; 11/18, 1/18; 5/6, -5/6, 1/2; 1/4, 7/4, 3/4, -7/4; 1/4, 7/4, 3/4, -7/4, 0"),
                tableau(
                        "imex-ars",
                        "0; 0, 1/2; 0, 1/6, 1/2; 0, -1/2, 1/2, 1/2; 0, 3/2, -3/2, 1/2, 1/2; 0, 3/2, -3/2, 1/2, 1/2"));
    }

    private static Tableau tableau(String name, String rows) {
        return tableau(name, rows, Formula::parse);
    }

    /** Rows between semicolons, the weights last. A short row ends in zeros. */
    private static Tableau tableau(String name, String rows, Function<String, Formula> value) {
        return Tableau.padded(
                name,
                Arrays.stream(rows.split(";", -1))
                        .map(row -> Arrays.stream(row.split(",", -1))
                                .map(entry -> value.apply(entry).rational().orElseThrow())
                                .map(Coefficient::fraction)
                                .toList())
                        .toList());
    }

    /** The one value on the implicit diagonal, after a first stage that is explicit. */
    public Rational diagonal() {
        return implicit.a().get(1).get(1);
    }

    @Override
    public boolean isExplicit() {
        return false;
    }

    /** Those of the explicit terms. */
    @Override
    public int evaluations() {
        return explicit.evaluations();
    }

    @Override
    public <T extends Element<T>> Matrix<T> amplification(Matrix<T> mild, Matrix<T> stiff) {
        List<Matrix<T>> mildRates = new ArrayList<>();
        List<Matrix<T>> stiffRates = new ArrayList<>();
        Matrix<T> identity = mild.identity();
        for (int i = 0; i < explicit.stages(); i++) {
            Matrix<T> known = sum(
                    sum(identity, explicit.a().get(i), mildRates), implicit.a().get(i), stiffRates);
            Matrix<T> stage =
                    identity.subtract(stiff.scale(implicit.a().get(i).get(i))).solve(known);
            mildRates.add(mild.multiply(stage));
            stiffRates.add(stiff.multiply(stage));
        }
        return sum(sum(identity, explicit.b(), mildRates), implicit.b(), stiffRates);
    }

    private static <T extends Element<T>> Matrix<T> sum(
            Matrix<T> start, List<Rational> weights, List<Matrix<T>> rates) {
        Matrix<T> sum = start;
        for (int j = 0; j < rates.size(); j++) {
            sum = weights.get(j).isZero() ? sum : sum.add(rates.get(j).scale(weights.get(j)));
        }
        return sum;
    }
}

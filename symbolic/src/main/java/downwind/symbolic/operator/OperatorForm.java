package downwind.symbolic.operator;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.form.Form;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Fractions;
import downwind.symbolic.formula.Quotient;
import downwind.symbolic.polynomial.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Writes out the weak form that letters stand for. Each inner part of a word becomes an auxiliary, and the weak
 * derivative D(theta) u is -int(u*v_x) - avg(u, theta)*jump(v).
 */
@Internal
public final class OperatorForm {
    /** The name that letters give the time step. */
    public static final String BETA = "beta";

    /** The velocity of letters in the plane, unless it is given another. */
    public static final Map<String, Formula> UNIT_VELOCITY =
            Collections.unmodifiableMap(new TreeMap<>(Map.of("a", Formula.ONE, "b", Formula.ONE)));

    // A longer right side is given in parts.
    private static final int WIDTH = 100;

    private final List<Formula> wind;
    private final UnaryOperator<Formula> written;
    private final Map<List<WeakDerivative>, String> auxiliaries = new HashMap<>(Map.of(List.of(), "u"));
    private final List<String> lines = new ArrayList<>();

    private OperatorForm(List<Formula> wind, UnaryOperator<Formula> written) {
        this.wind = wind;
        this.written = written;
    }

    /** The form of u_t = L u. With beta in L, it is the one-step scheme with the update 1 + beta L. */
    public static Form of(Operator rate) {
        return of(rate, List.of(Formula.ONE));
    }

    /** The same in the plane, for the velocity (a, b). */
    public static Form inPlane(Operator rate) {
        UNIT_VELOCITY.keySet().stream()
                .filter(rate.parameters()::contains)
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInputException(
                            "in the plane the velocity is (a, b), so the parameter " + name + " needs another name");
                });
        return of(rate, UNIT_VELOCITY.keySet().stream().map(Formula::variable).toList());
    }

    /** The same where each letter is the derivative along a wind, and its minus side is upwind on each face. */
    public static Form of(Operator rate, List<Formula> wind) {
        // A parameter of the letters may have a name that a form uses, such as h or q. So each number has a stand-in.
        Map<Formula, String> standIns = new HashMap<>();
        String text = new OperatorForm(
                        wind,
                        number -> Formula.variable(standIns.computeIfAbsent(number, key -> "c" + standIns.size())))
                .text(rate);
        Map<String, Formula> numbers = new HashMap<>();
        standIns.forEach((number, name) -> numbers.put(name, number));
        Form form = Form.generated(text).substitute(numbers);
        return new Form(form.equations(), form.parameters(), new OperatorForm(wind, number -> number).text(rate));
    }

    /** (G - 1)/beta for the update G of a one-step scheme. */
    public static Operator rate(Operator update) {
        Operator change = update.subtract(Operator.IDENTITY);
        if (change.terms().values().stream().anyMatch(c -> c.lowestTerm(BETA).getKey() < 1)) {
            throw new InvalidInputException(
                    "the scheme is inconsistent: the update must become 1 as the time step beta tends to 0");
        }
        return change.map(c -> c.divide(RationalFunction.variable(BETA)));
    }

    private String text(Operator rate) {
        if (wind.size() > 1) {
            lines.add("an := " + alongWind("nx", "ny"));
        }
        List<String> terms = new ArrayList<>();
        rate.terms().forEach((word, c) -> {
            boolean isInner = rate.terms().keySet().stream()
                    .anyMatch(other -> other.size() > word.size()
                            && other.subList(0, word.size()).equals(word));
            Formula factor = Fractions.formula(c);
            terms.add(
                    word.isEmpty() || isInner
                            ? times(factor, List.of("int(" + auxiliary(word) + "*v)"))
                            : derivative(factor, word, "v"));
        });
        if (terms.size() > 1 && sum(terms).length() > WIDTH) {
            for (int n = 0; n < terms.size(); n++) {
                lines.add("term" + (n + 1) + " := " + terms.get(n));
                terms.set(n, "term" + (n + 1));
            }
        }
        lines.add("u, v: int(u_t*v) = " + (terms.isEmpty() ? "0" : sum(terms)));
        return String.join("\n", lines);
    }

    /** The field that a word makes of u. They are named q, q2, q3, and so on. */
    private String auxiliary(List<WeakDerivative> word) {
        String name = auxiliaries.get(word);
        if (name == null) {
            String value = derivative(Formula.ONE, word, "w");
            name = auxiliaries.size() == 1 ? "q" : "q" + auxiliaries.size();
            auxiliaries.put(word, name);
            lines.add(name + ", w: int(" + name + "*w) = " + value);
        }
        return name;
    }

    /** A factor times the last letter of a word, applied to the rest and tested. */
    private String derivative(Formula factor, List<WeakDerivative> word, String test) {
        String inner = auxiliary(word.subList(0, word.size() - 1));
        WeakDerivative letter = word.get(word.size() - 1);
        return wind.size() == 1 ? onLine(factor, letter, inner, test) : inPlane(factor, letter, inner, test);
    }

    private String onLine(Formula factor, WeakDerivative letter, String inner, String test) {
        Formula speed = factor.multiply(wind.get(0));
        return letter.towards(wind.get(0).doubleValue() < 0 ? Side.PLUS : Side.MINUS)
                .weight()
                .map(theta -> times(
                        speed.negate(),
                        List.of(
                                "int(" + inner + "*" + test + "_x)",
                                trace(inner, Fractions.formula(theta)) + "*jump(" + test + ")")))
                .orElseGet(() -> times(speed, List.of("int(" + inner + "_x*" + test + ")")));
    }

    /** With the normal velocity an, the weight theta upwind gives the flux an avg(u) - (theta - 1/2) |an| jump(u). */
    private String inPlane(Formula factor, WeakDerivative letter, String inner, String test) {
        if (letter.weight().isEmpty()) {
            return times(factor, List.of("int((" + alongWind(inner + "_x", inner + "_y") + ")*" + test + ")"));
        }
        Formula bias = Formula.of(Rational.HALF)
                .subtract(Fractions.formula(letter.weight().get()));
        String mean = "an*avg(" + inner + ")";
        String flux = bias.isZero()
                ? mean
                : "(" + sum(List.of(mean, times(bias, List.of("abs(an)*jump(" + inner + ")")))) + ")";
        return times(
                factor.negate(),
                List.of(
                        "int(" + inner + "*(" + alongWind(test + "_x", test + "_y") + "))",
                        flux + "*jump(" + test + ")"));
    }

    private String alongWind(String x, String y) {
        return sum(List.of(times(wind.get(0), List.of(x)), times(wind.get(1), List.of(y))));
    }

    private String trace(String field, Formula theta) {
        boolean isMean = theta.equals(Formula.of(Rational.HALF));
        return theta.equals(Formula.ONE)
                ? "minus(" + field + ")"
                : theta.isZero() ? "plus(" + field + ")" : "avg(" + field + (isMean ? "" : ", " + number(theta)) + ")";
    }

    /** A factor times a sum of products, with its sign in front and only the brackets that it needs. */
    private String times(Formula factor, List<String> products) {
        boolean negative =
                factor.kind() != Formula.Kind.SUM && Quotient.of(factor).negative();
        String sign = negative ? "-" : "";
        Formula size = negative ? factor.negate() : factor;
        if (size.equals(Formula.ONE)) {
            return sum(products.stream().map(product -> sign + product).toList());
        }
        return sign
                + (size.kind() == Formula.Kind.SUM ? "(" + number(size) + ")" : number(size))
                + "*"
                + (products.size() > 1 ? "(" + sum(products) + ")" : products.get(0));
    }

    private static String sum(List<String> terms) {
        return String.join(" + ", terms).replace(" + -", " - ");
    }

    private Formula number(Formula value) {
        return written.apply(value.substitute(BETA, Formula.variable(Form.STEP)));
    }
}

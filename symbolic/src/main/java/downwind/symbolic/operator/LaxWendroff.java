package downwind.symbolic.operator;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.form.Form;
import downwind.symbolic.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The words of a Lax-Wendroff DG scheme: word j stands for the jth derivative in the Taylor step, innermost first. */
@Internal
public record LaxWendroff(List<List<WeakDerivative>> words) {
    /** Guo, Qiu and Qiu: -, -+, -++, and alternating sides from then on. */
    public static LaxWendroff alternating(int order) {
        return tabulate(
                order,
                (length, i) -> i % 2 == 1 || (length == 3 && i == 2) ? WeakDerivative.PLUS : WeakDerivative.MINUS);
    }

    /** Qiu, Dumbser and Shu: derivatives inside the cell, under one weak derivative with the given trace. */
    public static LaxWendroff original(int order, WeakDerivative higherTerms) {
        return tabulate(
                order,
                (length, i) ->
                        length == 1 ? WeakDerivative.MINUS : i < length - 1 ? WeakDerivative.LOCAL : higherTerms);
    }

    private static LaxWendroff tabulate(int order, BiFunction<Integer, Integer, WeakDerivative> letter) {
        return new LaxWendroff(IntStream.rangeClosed(1, Limits.require("the time order", order, 1, Limits.TIME_ORDER))
                .mapToObj(length -> IntStream.range(0, length)
                        .mapToObj(i -> letter.apply(length, i))
                        .toList())
                .toList());
    }

    /** Reads words such as {@code -,-+,-++}. */
    public static LaxWendroff parse(String traces) {
        List<String> words = List.of(traces.replace('−', '-').replace(" ", "").split(",", -1));
        for (int j = 0; j < words.size(); j++) {
            if (!words.get(j).matches("[-+]{" + (j + 1) + "}")) {
                throw new InvalidInputException(
                        "word " + (j + 1) + " of the traces is " + Suggestions.quote(words.get(j)) + "; it needs "
                                + (j + 1) + " of the signs - and +, as in -,-+,-++");
            }
        }
        return tabulate(
                words.size(),
                (length, i) -> words.get(length - 1).charAt(i) == '-' ? WeakDerivative.MINUS : WeakDerivative.PLUS);
    }

    /** The given traces, or the default ones, at the given order, or else at order k+1 or that of the traces. */
    public static LaxWendroff choose(int degree, @Nullable Integer order, @Nullable String traces) {
        LaxWendroff scheme = traces == null ? alternating(order == null ? degree + 1 : order) : parse(traces);
        if (order != null && order != scheme.order()) {
            throw new InvalidInputException("the time order is " + order + ", but the traces have " + scheme.order()
                    + " words; each Taylor term has one");
        }
        return scheme;
    }

    public int order() {
        return words.size();
    }

    /** The form of one step for u_t + wind . grad u = 0. */
    public Form form(List<Formula> wind) {
        return OperatorForm.of(OperatorForm.rate(update(RationalFunction.variable(OperatorForm.BETA))), wind);
    }

    /** The same for the wind (a, b). */
    public Form formInPlane() {
        return OperatorForm.inPlane(OperatorForm.rate(update(RationalFunction.variable(OperatorForm.BETA))));
    }

    /** 1 + sum_j (-beta)^j/j! word_j, for u_t + u_x = 0. */
    public Operator update(RationalFunction beta) {
        Operator update = Operator.IDENTITY;
        for (List<WeakDerivative> word : words) {
            RationalFunction c =
                    beta.negate().pow(word.size()).scale(Rational.ONE.divide(Rational.factorial(word.size())));
            update = update.add(new Operator(Map.of(word, c)));
        }
        return update;
    }
}

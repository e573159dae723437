package downwind.symbolic.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A second reading of a formula: in doubles, by the binding power of its signs, with none of the parser's code. */
final class Calculator {
    private static final Pattern TOKEN = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?|[a-zA-Z]\\w*|π|\\S");
    private static final int SUM = 1;
    private static final int PRODUCT = 2;
    private static final int POWER = 3;

    private final Deque<String> tokens = new ArrayDeque<>();
    private final ToDoubleFunction<String> names;
    private final Map<String, DoubleUnaryOperator> functions;

    private Calculator(ToDoubleFunction<String> names, Map<String, DoubleUnaryOperator> functions) {
        this.names = names;
        this.functions = functions;
    }

    /** @throws IllegalArgumentException if the text is no formula */
    static double value(String text, ToDoubleFunction<String> names, Map<String, DoubleUnaryOperator> functions) {
        Calculator calculator = new Calculator(names, functions);
        String plain = text.replace('−', '-')
                .replaceAll("\\.?\\*\\*", "^")
                .replaceAll("\\.(?=[*/^])", "")
                .replaceAll("\\\\[, ]|\\\\(?=[a-zA-Z])", " ")
                .replaceAll("(?<=\\b\\d{1,9}\\.?)D(?=[-+]?\\d+\\b)", "e")
                .replace("²²", "^(22)")
                .replace("²", "^(2)");
        TOKEN.matcher(plain).results().map(MatchResult::group).forEach(calculator.tokens::add);
        calculator.tokens.add("end of text");
        double value = calculator.expression(SUM);
        calculator.expect("end of text");
        return value;
    }

    private boolean next(String pattern) {
        return tokens.getFirst().matches(pattern);
    }

    private void expect(String token) {
        if (!tokens.pop().equals(token)) {
            throw new IllegalArgumentException("expected " + token);
        }
    }

    private double expression(int weakest) {
        double value = operand();
        while (true) {
            if (next("\\^")) {
                tokens.pop();
                value = Math.pow(value, expression(POWER));
            } else if (weakest <= PRODUCT && next("[*/]")) {
                value = tokens.pop().equals("*") ? value * expression(POWER) : value / expression(POWER);
            } else if (weakest <= PRODUCT && next("[(\\[π]|[a-zA-Z]\\w*")) {
                value *= expression(POWER);
            } else if (weakest == SUM && next("[-+]")) {
                value += (tokens.pop().equals("+") ? 1 : -1) * expression(PRODUCT);
            } else {
                return value;
            }
        }
    }

    private double operand() {
        String token = tokens.pop();
        if (token.matches("[-+]")) {
            return (token.equals("+") ? 1 : -1) * expression(POWER);
        }
        if (token.matches("[(\\[]")) {
            double value = expression(SUM);
            expect(token.equals("(") ? ")" : "]");
            return value;
        }
        if (functions.containsKey(token)) {
            double exponent = 1;
            if (next("\\^")) {
                tokens.pop();
                exponent = operand();
            }
            return Math.pow(functions.get(token).applyAsDouble(argument()), exponent);
        }
        return switch (token) {
            case "e" -> Math.E;
            case "π" -> Math.PI;
            default -> token.matches("[a-zA-Z]\\w*") ? names.applyAsDouble(token) : Double.parseDouble(token);
        };
    }

    /** Without brackets it runs over the names that follow, up to the next function or power of e. */
    private double argument() {
        if (next("[(\\[]")) {
            return operand();
        }
        double value = expression(POWER);
        while (next("π|[a-zA-Z]\\w*")
                && !functions.containsKey(tokens.getFirst())
                && !String.join(" ", tokens).startsWith("e ^")) {
            value *= expression(POWER);
        }
        return value;
    }
}

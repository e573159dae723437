package downwind.reports.writer;

import downwind.reports.document.Rounding;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Quotient;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out a formula. The two notations differ only in how they spell each construct. */
abstract class Typesetter {
    static final Map<String, String> GREEK = greek();
    private static final Pattern SUBSCRIPTED = Pattern.compile("([^_]+)_(.+)");
    // A space counts only between two names or numbers.
    private static final Pattern TOKEN = Pattern.compile("\\p{L}[\\p{L}\\d]*|\\d[\\d.]*|(?<=[\\w)]) (?=[\\w(])|\\S");
    private static final int LONGEST_FRACTION = 70;

    private static Map<String, String> greek() {
        // In the order of Unicode, where omicron has no command of its own.
        String alphabet = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho "
                + "varsigma sigma tau upsilon phi chi psi omega";
        List<String> names = List.of(alphabet.split(" "));
        return IntStream.range(0, names.size())
                .filter(i -> names.get(i).length() > 1)
                .boxed()
                .collect(Collectors.toMap(names::get, i -> String.valueOf((char) ('α' + i))));
    }

    abstract String digits(String digits);

    abstract String letter(String name);

    abstract String word(String name);

    abstract String sign(char sign);

    abstract String row(List<String> parts);

    abstract String fraction(String above, String below);

    abstract String power(String base, String exponent);

    abstract String subscript(String base, String index);

    abstract String root(String inside);

    /** Brackets that do not stretch let a line break inside them. */
    abstract String fence(char open, String inside, boolean stretches);

    /** A number such as -1.25e-03. */
    final String number(String text) {
        List<String> parts = List.of(
                text.substring(text.startsWith("-") ? 1 : 0).replace('E', 'e').split("e", 2));
        List<String> row = new ArrayList<>(text.startsWith("-") ? List.of(sign('-')) : List.of());
        row.add(digits(parts.get(0)));
        if (parts.size() > 1) {
            String exponent = number(String.valueOf(Integer.parseInt(parts.get(1))));
            row.addAll(List.of(sign('×'), power(digits("10"), exponent)));
        }
        return row(row);
    }

    /** Plain infix, sign by sign. */
    final String inline(String infix) {
        return row(sequence(new ArrayDeque<>(TOKEN.matcher(infix)
                .results()
                .map(java.util.regex.MatchResult::group)
                .toList())));
    }

    /** Up to the closing bracket, which is taken off. */
    private List<String> sequence(Deque<String> tokens) {
        List<String> parts = new ArrayList<>();
        while (!tokens.isEmpty()) {
            String token = tokens.pop();
            if (token.equals(")")) {
                break;
            }
            if (token.matches("[_^]") && !parts.isEmpty() && !tokens.isEmpty()) {
                String next = tokens.pop();
                String script = next.equals("(")
                        ? row(sequence(tokens))
                        : next.matches("[xyt]{2,}")
                                ? row(next.chars()
                                        .mapToObj(c -> letter(String.valueOf((char) c)))
                                        .toList())
                                : token(next);
                String base = parts.remove(parts.size() - 1);
                parts.add(token.equals("^") ? power(base, script) : subscript(base, script));
            } else {
                parts.add(token.equals("(") ? fence('(', row(sequence(tokens)), false) : token(token));
            }
        }
        return parts;
    }

    private String token(String token) {
        if (token.matches("D[mpcx]")) {
            return subscript(letter("D"), letter(token.substring(1)));
        }
        if (token.matches("[-+=/,\\[\\]×*]| ")) {
            return sign(token.equals("*") ? ' ' : token.charAt(0));
        }
        return Character.isDigit(token.charAt(0)) ? digits(token) : name(token);
    }

    static List<Formula> terms(Formula formula) {
        return formula.kind() == Formula.Kind.SUM ? formula.operands() : List.of(formula);
    }

    final String of(Formula formula) {
        return row(signed(terms(formula)));
    }

    /** Each term with its sign. */
    final List<String> signed(List<Formula> terms) {
        List<String> signed = new ArrayList<>();
        for (Formula term : terms) {
            Quotient quotient = Quotient.of(term);
            signed.add(row(Stream.concat(
                            quotient.negative()
                                    ? Stream.of(sign('-'))
                                    : signed.isEmpty() ? Stream.empty() : Stream.of(sign('+')),
                            Stream.of(unsigned(quotient, term.toString().length())))
                    .toList()));
        }
        return signed;
    }

    private String unsigned(Quotient quotient, int length) {
        if (quotient.below().isEmpty()) {
            return product(quotient.above(), true);
        }
        return length > 2 * LONGEST_FRACTION && breaksLines()
                ? row(List.of(
                        product(quotient.above(), true),
                        sign('/'),
                        fence('(', product(quotient.below(), false), false)))
                : fraction(product(quotient.above(), false), product(quotient.below(), false));
    }

    boolean breaksLines() {
        return false;
    }

    private String product(List<Formula> factors, boolean inLine) {
        if (factors.size() == 1 && !inLine) {
            return of(factors.get(0));
        }
        return factors.isEmpty()
                ? digits("1")
                : row(factors.stream()
                        .flatMap(factor -> Stream.of(sign(' '), factor(factor)))
                        .skip(1)
                        .toList());
    }

    private String factor(Formula node) {
        List<Formula> operands = node.operands();
        return switch (node.kind()) {
            case NUMBER -> digits(node.number().toString());
            case PI -> letter("pi");
            case VARIABLE -> variable(node);
            case SUM, PRODUCT -> fence('(', of(node), node.toString().length() < LONGEST_FRACTION);
            case POWER ->
                operands.get(1).equals(Formula.of(Rational.HALF))
                        ? root(of(operands.get(0)))
                        : power(
                                isAtom(operands.get(0))
                                        ? factor(operands.get(0))
                                        : fence('(', of(operands.get(0)), true),
                                operands.get(1)
                                        .rational()
                                        .filter(p -> p.signum() > 0)
                                        .map(p -> digits(p.toString()))
                                        .orElseGet(() -> of(operands.get(1))));
            case CALL ->
                switch (node.function()) {
                    case EXP -> power(letter("e"), of(operands.get(0)));
                    case ABS -> fence('|', of(operands.get(0)), true);
                    default -> row(List.of(word(node.function().symbol()), fence('(', of(operands.get(0)), true)));
                };
        };
    }

    private static boolean isAtom(Formula node) {
        return node.kind() == Formula.Kind.PI
                || (node.kind() == Formula.Kind.VARIABLE && !Rounding.isDecimal(node))
                || node.rational()
                        .filter(number -> number.isInteger() && number.signum() > 0)
                        .isPresent();
    }

    private String variable(Formula node) {
        if (Rounding.isDecimal(node)) {
            return number(node.name());
        }
        Matcher parts = SUBSCRIPTED.matcher(node.name());
        if (parts.matches()) {
            return subscript(
                    name(parts.group(1)),
                    parts.group(2).matches("[\\d,+-]+")
                            ? digits(parts.group(2))
                            : row(parts.group(2)
                                    .chars()
                                    .mapToObj(c -> name(String.valueOf((char) c)))
                                    .toList()));
        }
        return name(node.name());
    }

    private String name(String name) {
        if (name.matches("d[xt]")) {
            return row(List.of(letter("Delta"), letter(name.substring(1))));
        }
        return name.matches("[a-zA-Z]") || GREEK.containsKey(name) || name.equals("Fbar") ? letter(name) : word(name);
    }
}

package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a derivation takes abs of symbols, as in the upwind flux for a wind (a, b). */
sealed interface Signs permits Signs.Any, SignRegion {
    /** Where no symbol stands in abs. */
    Signs NONE = new Any(List.of());

    // Each sign doubles the coordinates of a number.
    int MOST_CARRIED = 3;

    /**
     * Each of these parameters is carried as s |a| with s^2 = 1, so that the results hold for both of its signs.
     *
     * <p>A number such as 1 + s cannot divide. None has to if the signs can be taken out of the symbol at xi = 0 by
     * turning over some basis functions, as a mirror does on squares, and if its physical eigenvalue is simple there.
     */
    record Any(List<String> parameters) implements Signs {
        @Override
        public List<String> conditions() {
            return parameters.stream().map(name -> name + " != 0").toList();
        }
    }

    /** What the results assume, such as {@code a - b > 0}. */
    List<String> conditions();

    /**
     * Any signs where they can be carried, and else one region.
     *
     * @param schemes those whose series are derived together
     * @param positive what the user assumes to be positive; if there is any, the results are for a region
     */
    static Signs of(List<Discretisation> schemes, List<Formula> direction, List<Formula> positive) {
        List<Formula> arguments = Stream.concat(
                        schemes.stream().flatMap(scheme -> scheme.coefficients().constants().stream()),
                        direction.stream())
                .flatMap(formula -> formula.nodes().stream())
                .filter(node -> node.kind() == Formula.Kind.CALL && node.function() == Elementary.ABS)
                .map(call -> call.operands().get(0))
                .filter(argument -> !argument.variables().isEmpty())
                .distinct()
                .sorted(Comparator.comparing(
                                (Formula argument) -> argument.nodes().size())
                        .thenComparing(Formula::toString))
                .toList();
        if (arguments.isEmpty()) {
            return NONE;
        }
        if (positive.isEmpty()
                && arguments.size() <= MOST_CARRIED
                && arguments.stream().allMatch(Signs::isName)) {
            Any any = new Any(arguments.stream().map(Formula::name).toList());
            boolean directionDivides = direction.stream()
                    .flatMap(component -> component.nodes().stream())
                    .anyMatch(node -> node.kind() == Formula.Kind.POWER
                            && any.parameters.stream().anyMatch(node::dependsOn));
            if (!directionDivides && schemes.stream().allMatch(scheme -> canCarry(any, scheme))) {
                return any;
            }
        }
        return SignRegion.of(arguments, positive);
    }

    private static boolean isName(Formula formula) {
        return formula.kind() == Formula.Kind.VARIABLE;
    }

    private static boolean canCarry(Any any, Discretisation scheme) {
        ExactNumbers numbers = new ExactNumbers(any);
        boolean dividesBySigns = scheme.blocks().stream()
                .flatMap(block -> block.matrix().entries().stream())
                .flatMap(entry -> Stream.of(entry.re(), entry.im()))
                .map(RationalFunction::denominator)
                .distinct()
                .map(below -> numbers.of(Complex.real(RationalFunction.of(below)), scheme.coefficients()))
                .anyMatch(below -> products(below, any).size() != 1);
        if (scheme.unknowns().size() > 1 || dividesBySigns) {
            return false;
        }
        Matrix<Complex<Surd>> atZero = scheme.stencil(block -> true, c -> numbers.of(c, scheme.coefficients()))
                .sum(ExactNumbers.ONE.zero());
        // A constant stays one, so the first row's sum over the averages is the physical eigenvalue.
        Complex<Surd> value = scheme.cell().averages().stream()
                .map(mode -> atZero.get(0, mode))
                .reduce(ExactNumbers.ONE.zero(), Complex::add);
        return signsComeOut(atZero, any)
                && Set.of(0).containsAll(products(value, any))
                && MatrixSeries.simpleEigenvalue(atZero, value);
    }

    /** Whether the entries are g_i g_j times numbers without signs, for some products g_i of signs. */
    private static boolean signsComeOut(Matrix<Complex<Surd>> matrix, Any any) {
        int unset = -1;
        int[] factors = new int[matrix.rows()];
        Arrays.fill(factors, unset);
        for (int first = 0; first < factors.length; first++) {
            Deque<Integer> open = new ArrayDeque<>();
            if (factors[first] == unset) {
                factors[first] = 0;
                open.add(first);
            }
            while (!open.isEmpty()) {
                int i = open.remove();
                for (int j = 0; j < factors.length; j++) {
                    for (Complex<Surd> entry : List.of(matrix.get(i, j), matrix.get(j, i))) {
                        for (int product : products(entry, any)) {
                            if (factors[j] == unset) {
                                factors[j] = factors[i] ^ product;
                                open.add(j);
                            } else if (factors[j] != (factors[i] ^ product)) {
                                return false;
                            }
                        }
                    }
                }
            }
        }
        return true;
    }

    /** The products of signs that a number holds, each with one bit for a sign. */
    private static Set<Integer> products(Complex<Surd> number, Any any) {
        return Stream.of(number.re(), number.im())
                .flatMap(part -> products(part, any.parameters.size()))
                .collect(Collectors.toSet());
    }

    /** The signs are the lowest radicals. */
    private static Stream<Integer> products(Surd number, int signs) {
        if (number instanceof Surd.Mixed mixed) {
            int bit = mixed.level() <= signs ? 1 << mixed.level() : 0;
            return Stream.concat(
                    products(mixed.rest(), signs),
                    products(mixed.factor(), signs).map(product -> product | bit));
        }
        return number.isZero() ? Stream.empty() : Stream.of(0);
    }
}

package downwind.analysis;

import downwind.numeric.array.Vec;
import downwind.numeric.operator.Scheme;
import downwind.numeric.time.Solution;
import downwind.symbolic.Internal;
import downwind.symbolic.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The solution of one run at its final time. Its coefficients are those of the Legendre polynomials with P_n(1) = 1, of
 * their products on rectangles, and of Dubiner's polynomials on triangles.
 */
public final class FinalSolution {
    private final Scheme scheme;
    private final Solution solution;
    private final Supplier<List<String>> description;

    @Internal
    public FinalSolution(Scheme scheme, Solution solution, Supplier<List<String>> description) {
        this.scheme = scheme;
        this.solution = solution;
        this.description = description;
    }

    public int degree() {
        return scheme.degree();
    }

    /** In each direction. */
    public int cells() {
        return solution.space().mesh().axis(0).cells();
    }

    /** The study's final time, unless the last step overshoots it. */
    public double time() {
        return solution.time().hi();
    }

    /** The unknowns that evolve. A complex one is two real ones. */
    public List<String> variables() {
        return scheme.discretisation().unknowns();
    }

    /** A row for each cell and a column for each mode, rounded to double. In two dimensions x runs fastest in both. */
    public double[][] coefficients(String variable) {
        if (!variables().contains(variable)) {
            throw Suggestions.unknown("variable", variable, variables());
        }
        Vec[] modes = solution.field(variable);
        return IntStream.range(0, modes[0].length())
                .mapToObj(cell ->
                        Arrays.stream(modes).mapToDouble(mode -> mode.hi(cell)).toArray())
                .toArray(double[][]::new);
    }

    @Internal
    public Solution solution() {
        return solution;
    }

    /** The problem and the scheme, with the mathematics between backticks. */
    @Internal
    public List<String> description() {
        return description.get();
    }
}

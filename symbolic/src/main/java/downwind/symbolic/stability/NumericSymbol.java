package downwind.symbolic.stability;

import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.Stencil;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.stability.Piece.StepFactor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scheme's symbol on cells of given widths, in double or with many digits. The auxiliaries are eliminated once in
 * double, and once for each wave with many digits. What remains for a step is a sum over the powers of dt.
 */
final class NumericSymbol {
    static final Predicate<Piece> ALL = piece -> true;
    static final Predicate<Piece> STIFF = piece -> piece.block().stiff();
    static final Predicate<Piece> MILD = STIFF.negate();
    // The pieces that remain as dt tends to 0.
    static final Predicate<Piece> SEMI_DISCRETE = piece -> piece.factor().power() == 0;

    private static final int ROUGH_BITS = 80;
    // Requests for many digits are rounded up to this many bits, so that they can share their pieces.
    private static final int BITS_STEP = 256;

    private final Discretisation scheme;
    private final List<Double> widths;
    private final Memo<Predicate<Piece>, Map<StepFactor, Stencil<DoubleMatrix>>> stencils = new Memo<>(Long.MAX_VALUE);
    private final Map<Integer, Map<Piece, Matrix<BigComplex>>> precise = new HashMap<>();
    private final Map<List<Object>, BigComplex> constants = new HashMap<>();
    // On a square of high degree the blocks are large, and a sum over the axes needs none.
    private @Nullable List<Piece> pieces;

    NumericSymbol(Discretisation scheme, List<Double> widths) {
        this.scheme = scheme;
        this.widths = widths;
    }

    /** The symbols on a line whose sum this is, one for each axis; none if it is no such sum. */
    List<NumericSymbol> axes() {
        return IntStream.range(0, scheme.axes().size())
                .mapToObj(axis -> new NumericSymbol(scheme.axes().get(axis), List.of(widths.get(axis))))
                .toList();
    }

    private synchronized List<Piece> pieces() {
        if (pieces == null) {
            pieces = Piece.of(scheme);
        }
        return pieces;
    }

    Discretisation scheme() {
        return scheme;
    }

    /** Whether a time derivative has such a piece. */
    boolean has(Predicate<Piece> kind) {
        return pieces().stream()
                .anyMatch(piece -> scheme.unknowns().contains(piece.block().target()) && kind.test(piece));
    }

    /** The highest power of dt in the symbol. */
    int stepDegree() {
        return eliminate(ALL, piece -> 0, Math::max, Integer::sum).keySet().stream()
                .mapToInt(factor -> factor.power() + factor.divisors().size())
                .max()
                .orElse(0);
    }

    /** How many couplings across a face follow each other in the semi-discrete symbol, at most. */
    int reach() {
        Function<Piece, Integer> distance =
                piece -> piece.block().offset().stream().mapToInt(Math::abs).sum();
        return eliminate(SEMI_DISCRETE, distance, Math::max, Integer::sum).getOrDefault(StepFactor.ONE, 0);
    }

    /** The share of L from the kept pieces of the time derivatives, given dt. For a one-step scheme L is (G - 1)/dt. */
    DoubleFunction<DoubleMatrix> rough(Wave wave, Predicate<Piece> kept) {
        Map<StepFactor, DoubleMatrix> terms = new LinkedHashMap<>();
        stencils.get(kept, key -> eliminate(kept, this::rounded, Stencil::add, Stencil::multiply))
                .forEach((factor, stencil) -> stencil.blocks().forEach((offset, block) -> {
                    double phase = wave.phase(offset);
                    terms.computeIfAbsent(factor, key -> DoubleMatrix.zero(scheme.size()))
                            .accumulate(Math.cos(phase), Math.sin(phase), block.get(0, 0));
                }));
        return dt -> {
            DoubleMatrix sum = DoubleMatrix.zero(scheme.size());
            for (Map.Entry<StepFactor, DoubleMatrix> term : terms.entrySet()) {
                sum = sum.plusMultiple(value(term.getKey(), dt), term.getValue());
            }
            return sum;
        };
    }

    /** In the orthonormal basis, where eigenvalues are best conditioned. The matrix is the one entry of its block. */
    private Stencil<DoubleMatrix> rounded(Piece piece) {
        double[] norms = new double[scheme.cell().size()];
        Arrays.setAll(norms, mode -> Math.sqrt(scheme.cell().norm(mode).doubleValue()));
        Matrix<BigComplex> matrix = placed(piece, ROUGH_BITS);
        DoubleMatrix rounded = DoubleMatrix.of(
                matrix.rows(),
                matrix.columns(),
                (i, j) -> matrix.get(i, j).toDouble().multiply(norms[i % norms.length] / norms[j % norms.length]));
        return Stencil.of(piece.block().offset(), Matrix.column(List.of(rounded)));
    }

    private double value(StepFactor factor, double dt) {
        return factor.divisors().isEmpty()
                ? Math.pow(dt, factor.power())
                : factor.at(BigComplex.of(dt, ROUGH_BITS), name -> constant(name, ROUGH_BITS))
                        .toDouble()
                        .getReal();
    }

    /** The same with the bits of dt, up to the given ones. */
    Function<BigComplex, Matrix<BigComplex>> precise(Wave wave, Predicate<Piece> kept, int bits) {
        int stored = BITS_STEP * (1 + bits / BITS_STEP);
        List<BigComplex> shifts = wave.shifts(bits);
        Function<Piece, Matrix<BigComplex>> value = piece -> {
            BigComplex shift = shifts.get(0).one();
            for (int axis = 0; axis < shifts.size(); axis++) {
                shift = shift.multiply(
                        shifts.get(axis).pow(piece.block().offset().get(axis)));
            }
            BigComplex factor = shift;
            return stored(piece, stored).map(entry -> entry.isZero() ? entry : entry.multiply(factor));
        };
        Map<StepFactor, Matrix<BigComplex>> terms = eliminate(kept, value, Matrix::add, Matrix::multiply);
        return dt -> terms.entrySet().stream()
                .map(term -> term.getValue().times(term.getKey().at(dt, name -> constant(name, stored))))
                .reduce(Matrix.diagonal(scheme.size(), dt.zero()), Matrix::add);
    }

    private synchronized Matrix<BigComplex> stored(Piece piece, int bits) {
        return precise.computeIfAbsent(bits, key -> new IdentityHashMap<>())
                .computeIfAbsent(piece, key -> placed(piece, bits));
    }

    /** A variable of the exact coefficients. A polynomial may name dt without holding it. */
    synchronized BigComplex constant(String name, int bits) {
        return constants.computeIfAbsent(List.of(name, bits), key -> {
            if (name.equals(Form.STEP)) {
                return BigComplex.of(0, bits);
            }
            int digits = 2 + (int) (bits / BigComplex.BITS_PER_DIGIT);
            return BigComplex.of(
                    Rational.of(Digits.of(scheme.coefficients().formula(RationalFunction.variable(name)), digits)),
                    bits);
        });
    }

    /** With the rows and columns of all unknowns, if its target or its source is one of them. */
    private Matrix<BigComplex> placed(Piece piece, int bits) {
        int size = scheme.cell().size();
        int target = scheme.unknowns().indexOf(piece.block().target());
        int source = scheme.unknowns().indexOf(piece.block().source());
        return piece.matrix(widths, name -> constant(name, bits), BigComplex.of(1, bits))
                .placed(
                        target < 0 ? size : scheme.size(),
                        source < 0 ? size : scheme.size(),
                        Math.max(0, target) * size,
                        Math.max(0, source) * size);
    }

    private <M> Map<StepFactor, M> eliminate(
            Predicate<Piece> kept, Function<Piece, M> value, BinaryOperator<M> add, BinaryOperator<M> multiply) {
        return new PieceSum<>(scheme.unknowns(), pieces(), value, add, multiply).rate(kept);
    }
}

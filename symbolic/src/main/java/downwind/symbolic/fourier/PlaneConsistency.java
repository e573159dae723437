package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Stencil;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The test of {@link Consistency} in the plane. For the wave exp(x direction.r) on cells of width h, the symbol is h^-m
 * times a series M(h). Its eigenvalues with a finite limit are those of M that vanish like h^m.
 */
final class PlaneConsistency {
    // A scheme may be consistent along the mesh lines alone. This direction has the length 1, and no symmetry.
    private static final List<Formula> OBLIQUE =
            List.of(Formula.of(Rational.of(20, 29)), Formula.of(Rational.of(21, 29)));
    private static final String WIDTH = "#width";
    private static final Complex<Surd> ZERO = ExactNumbers.ONE.zero();
    private static final Complex<Surd> X = ExactNumbers.real(RationalFunction.variable("#x"));

    /** The terms of one block of the stencil that hold one power of h. */
    private record Part(List<Integer> offset, int power, Matrix<Complex<Surd>> matrix) {}

    private PlaneConsistency() {}

    /** Along the scheme's direction, and along an oblique one. Empty past the limit on the work. */
    static Optional<Boolean> of(LinearScheme semiDiscrete, PlaneSpectrum spectrum) {
        Derivation derivation = semiDiscrete.derivation();
        List<WaveSeries> waves = List.of(derivation.wave(), new WaveSeries(derivation.numbers(), OBLIQUE));
        try {
            return Optional.of(spectrum.limited(
                    () -> waves.stream().allMatch(wave -> isConsistent(semiDiscrete, spectrum, wave))));
        } catch (InvalidInputException | ArithmeticException undecided) {
            // The work ran out, or a pivot vanishes for some signs of the parameters.
            return Optional.empty();
        }
    }

    private static boolean isConsistent(LinearScheme semiDiscrete, PlaneSpectrum spectrum, WaveSeries wave) {
        Discretisation scheme = semiDiscrete.discretisation();
        Rational stiffness = scheme.stiffness();
        int m = (int) Math.ceil(stiffness.doubleValue());
        // Where all terms scale alike, h enters only as x h and lambda h^m.
        boolean scalesAlike = !semiDiscrete.derivation().scaling().isMixed() && stiffness.isInteger();
        Complex<Surd> x = scalesAlike ? ExactNumbers.ONE : X;
        Matrix<Complex<Surd>> pde = scheme.pde()
                .symbol(
                        scheme.unknowns(),
                        wave.direction().stream().map(x::multiply).toList(),
                        c -> wave.numbers().of(c, scheme.coefficients()));
        return limit(scalesAlike ? spectrum.symbolAlong(wave) : inWidth(scheme, wave, m), m)
                .divide(PolynomialOver.characteristic(pde))
                .isExact();
    }

    /** The polynomial whose roots are the finite limits of the eigenvalues of M(h)/h^m. */
    private static PolynomialOver<Complex<Surd>> limit(MatrixSeries matrix, int m) {
        if (m == 0) {
            return PolynomialOver.characteristic(matrix.coefficient(0).entries());
        }
        if (matrix.coefficient(0).isZero()) {
            return limit(matrix.tail(), m - 1);
        }
        Optional<MatrixSeries> slow = matrix.subspace(ZERO).map(InvariantSubspace::block);
        if (slow.isEmpty()) {
            return new PolynomialOver<>(List.of(ExactNumbers.ONE));
        }
        return slow.get().coefficient(0).isZero() ? limit(slow.get().tail(), m - 1) : ofJordanBlock(slow.get(), m);
    }

    /** The terms of the lowest power of h in det(lambda h^m - M). */
    private static PolynomialOver<Complex<Surd>> ofJordanBlock(MatrixSeries block, int m) {
        NewtonPolygon polygon = new NewtonPolygon(PolynomialOver.characteristic(block.below(m * block.rows() + 1)));
        long lowest = polygon.height(polygon.rootsBeyond(m), m);
        List<Complex<Surd>> coefficients = new ArrayList<>();
        for (int j = 0; j <= block.rows(); j++) {
            Series<Complex<Surd>> coefficient = polygon.polynomial().coefficient(j);
            coefficients.add(polygon.height(j, m) == lowest ? coefficient.coefficient(coefficient.valuation()) : ZERO);
        }
        return new PolynomialOver<>(coefficients);
    }

    /** h^m times the symbol, with each unknown in a unit that leaves no negative power of h. */
    private static MatrixSeries inWidth(Discretisation scheme, WaveSeries wave, int m) {
        List<Part> parts = parts(scheme, wave);
        int modes = scheme.cell().size();
        int[] units = units(parts, scheme.unknowns().size(), modes, m);
        return new MatrixSeries(power -> FractionMatrix.of(Matrix.of(scheme.size(), scheme.size(), (i, j) -> {
            Complex<Surd> sum = ZERO;
            for (Part part : parts) {
                int n = power - (m + part.power + units[j / modes] - units[i / modes]);
                if (n >= 0 && !part.matrix.get(i, j).isZero()) {
                    Complex<Surd> ofShift = X.multiply(wave.distance(part.offset))
                            .pow(n)
                            .scale(Rational.ONE.divide(Rational.factorial(n)));
                    sum = sum.add(part.matrix.get(i, j).multiply(ofShift));
                }
            }
            return sum;
        })));
    }

    private static List<Part> parts(Discretisation scheme, WaveSeries wave) {
        Stencil<Complex<Surd>> stencil = scheme.stencil(block -> {
            int power = block.powers().stream().mapToInt(Integer::intValue).sum();
            Complex<Surd> factor =
                    ExactNumbers.real(RationalFunction.variable(WIDTH).pow(power));
            return block.matrix()
                    .map(c -> wave.numbers().of(c, scheme.coefficients()).multiply(factor));
        });
        List<Part> parts = new ArrayList<>();
        stencil.blocks().forEach((offset, block) -> {
            FractionMatrix whole = FractionMatrix.of(block);
            int lowered = whole.below().degree(WIDTH);
            Complex<Surd> rest = ExactNumbers.real(RationalFunction.of(
                    Objects.requireNonNull(whole.below().by(WIDTH).get(lowered))));
            List<? extends Map<Integer, Complex<Surd>>> entries = whole.above().entries().stream()
                    .map(entry -> ExactNumbers.byPower(entry, WIDTH))
                    .toList();
            entries.stream()
                    .flatMap(entry -> entry.keySet().stream())
                    .distinct()
                    .forEach(power -> parts.add(new Part(
                            offset,
                            power - lowered,
                            new Matrix<>(
                                    block.rows(),
                                    block.columns(),
                                    entries.stream()
                                            .map(entry -> entry.getOrDefault(power, ZERO)
                                                    .divide(rest))
                                            .toList()))));
        });
        return parts;
    }

    /** Shortest paths between the unknowns. No cycle has a negative length, since m is at least the stiffness. */
    private static int[] units(List<Part> parts, int unknowns, int modes, int m) {
        int[] units = new int[unknowns];
        for (int pass = 1; pass < unknowns; pass++) {
            for (Part part : parts) {
                for (int n = 0; n < unknowns * unknowns; n++) {
                    int target = n / unknowns;
                    int source = n % unknowns;
                    if (!part.matrix
                            .part(target * modes, source * modes, modes, modes)
                            .isZero()) {
                        units[target] = Math.min(units[target], units[source] + m + part.power);
                    }
                }
            }
        }
        return units;
    }
}

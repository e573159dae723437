package downwind.numeric.time;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.numeric.RandomForms;
import downwind.numeric.Setups;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Boundary;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Symbol;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.time.ExactInTime;
import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.OneStep;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The solver reads the terms of a form, and the symbol its blocks. On a wave they must agree. */
class SymbolOfAStepTest {
    private static final Precision WIDE = Precision.DOUBLE_DOUBLE;
    private static final int FORMS = 8;

    static Stream<Arguments> methods() {
        Function<String, TimeMethod> named = name -> TimeMethod.find(name, Path.of(""), TableOptions.DETECT);
        Tableau lobatto = new Tableau(
                "Lobatto IIIC",
                List.of(List.of(Rational.HALF, Rational.HALF.negate()), List.of(Rational.HALF, Rational.HALF)),
                List.of(Rational.HALF, Rational.HALF));
        Tableau radau = new Tableau(
                "Radau IA",
                List.of(List.of(Rational.of(1, 4), Rational.of(-1, 4)), List.of(Rational.of(1, 4), Rational.of(5, 12))),
                List.of(Rational.of(1, 4), Rational.of(3, 4)));
        List<TimeMethod> methods = List.of(
                new ExactInTime(),
                named.apply("ssprk3"),
                named.apply("trapezoid"),
                lobatto,
                radau,
                named.apply("ssp-multistep4"),
                named.apply("imex-ars"),
                new OneStep(1, Optional.empty()),
                named.apply("bdf3"),
                named.apply("am3"));
        return IntStream.range(0, methods.size()).mapToObj(seed -> Arguments.of(methods.get(seed), seed));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aStepOfARandomFormEqualsItsSymbol(TimeMethod method, int seed) {
        Random random = new Random(seed);
        for (int n = 0; n < FORMS; n++) {
            String[] constants = Stream.of(n % 3 == 0 ? "I" : "1", method instanceof OneStep ? "dt" : "1")
                    .toArray(String[]::new);
            Discretisation typed = new RandomForms(random, random.nextInt(3), constants).next();
            // Some meshes have fewer cells than the stencil.
            compare(typed, method, 1 + random.nextInt(9), random);
        }
    }

    private static void compare(Discretisation typed, TimeMethod method, int cells, Random random) {
        Real width = Real.of(0.8);
        Real dt = Real.ONE.divide(700);
        Real angle = Real.PI.multiply(2 * random.nextInt(cells)).divide(cells);
        Complex<Real> z = new Complex<>(angle.apply(Elementary.COS), angle.apply(Elementary.SIN));
        Discretisation real = typed.real();
        Matrix<Complex<Real>> amplitude = Matrix.of(
                real.size(), 1, (i, j) -> new Complex<>(Real.of(random.nextDouble()), Real.of(random.nextDouble())));
        Space space = Space.of(
                Axis.uniform(Real.ZERO, width.multiply(cells), cells),
                real.cell().degree(),
                WIDE,
                true);
        Problem problem = Setups.unforced(typed, Boundary.PERIODIC, "1/700");
        Scheme scheme = Setups.scheme(problem, real, Projection.L2, method, "1");

        // A step is real, so it takes the two parts of a complex wave one by one.
        List<Vec[]> parts = List.of(wave(amplitude, z, cells, Complex::re), wave(amplitude, z, cells, Complex::im));
        List<Stepper> steppers = parts.stream()
                .map(u -> new Steppers(problem, scheme, space, u).of(dt))
                .toList();
        int depth = method instanceof Multistep multistep ? multistep.alpha().size() : 1;
        List<Complex<Real>> past = new ArrayList<>();
        for (int step = 0; step < depth; step++) {
            past.addAll(
                    0,
                    IntStream.range(0, real.size())
                            .mapToObj(m -> new Complex<>(parts.get(0)[m].get(0), parts.get(1)[m].get(0)))
                            .toList());
            IntStream.range(0, 2).forEach(part -> steppers.get(part).step(parts.get(part), WIDE.zeros(1)));
        }
        Matrix<Complex<Real>> expected = new Symbol<>(real, Real::from, List.of(width), List.of(z))
                .step(method, dt)
                .multiply(Matrix.column(past))
                .part(0, 0, real.size(), 1);
        assertThat(Fields.maxAbs(Fields.difference(parts.get(0), wave(expected, z, cells, Complex::re))))
                .as("%d cells of %s%n%s", cells, real.cell(), typed.form().text())
                .isLessThan(1e-27);
    }

    private static Vec[] wave(
            Matrix<Complex<Real>> amplitude, Complex<Real> z, int cells, Function<Complex<Real>, Real> part) {
        return amplitude.entries().stream()
                .map(a -> WIDE.tabulate(cells, j -> part.apply(a.multiply(z.pow(j)))))
                .toArray(Vec[]::new);
    }
}

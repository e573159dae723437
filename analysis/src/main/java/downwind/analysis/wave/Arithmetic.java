package downwind.analysis.wave;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.formula.Formula;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The numbers in which a wave is followed: decimals on one mesh, or series in h. */
public abstract class Arithmetic<R extends Element<R>> {
    private Arithmetic() {}

    public static Arithmetic<Decimal> decimal(int digits) {
        Scalars<Decimal> scalars = Scalars.decimal(digits);
        return new Arithmetic<>() {
            @Override
            public Decimal of(Formula constant) {
                return scalars.of(constant);
            }

            @Override
            Decimal asExact(Decimal iterate) {
                return iterate;
            }

            @Override
            Optional<Subspace<Complex<Decimal>>> subspace(
                    Matrix<Complex<Decimal>> a, List<Integer> coordinates, Matrix<Complex<Decimal>> guess) {
                return Subspace.near(a, coordinates, guess, this);
            }
        };
    }

    /** No term from the power cap on is kept. */
    static <F extends Element<F>> Arithmetic<Series<F>> series(Scalars<F> scalars, int cap, SeriesSetting setting) {
        return new Arithmetic<>() {
            @Override
            public Series<F> of(Formula constant) {
                return Series.monomial(scalars.of(constant), 0, cap);
            }

            @Override
            Series<F> asExact(Series<F> iterate) {
                return iterate.asExact();
            }

            @Override
            Optional<Subspace<Complex<Series<F>>>> subspace(
                    Matrix<Complex<Series<F>>> a, List<Integer> coordinates, Matrix<Complex<Series<F>>> guess) {
                if (setting.problem().dimension() == 1) {
                    // The symbol is small, and Newton's method keeps all that is known of each entry.
                    return Subspace.near(a, coordinates, guess, this);
                }
                boolean mayIterate = coordinates.size() == a.rows() || setting.affordsNewton(coordinates.size());
                return new Perturbation<>(a, coordinates, cap)
                        .subspace()
                        .or(() -> mayIterate ? Subspace.near(a, coordinates, guess, this) : Optional.empty());
            }
        };
    }

    /** The value of a constant. */
    public abstract R of(Formula constant);

    public Function<Formula, R> number() {
        return this::of;
    }

    /** Takes an iterate of Newton's method as exact, so that a series does not lose terms in each step. */
    abstract R asExact(R iterate);

    /** The invariant subspace of a scheme's generator with these coordinates, whose block is near a guess. */
    abstract Optional<Subspace<Complex<R>>> subspace(
            Matrix<Complex<R>> a, List<Integer> coordinates, Matrix<Complex<R>> guess);
}

package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Block;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.Pde;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.stability.Scaling;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the series of all of a scheme's branches start from, in powers of x = i xi, and how they are printed. */
final class Derivation {
    private final LinearScheme scheme;
    // A one-step scheme shares its numbers with its semi-discrete limit, so they must serve the blocks of both.
    private final List<LinearScheme> served;
    private @Nullable WaveSeries wave;
    private @Nullable SymbolSpectrum spectrum;
    private @Nullable PdeSymbol pde;
    private @Nullable Scaling scaling;

    /** @param stepped the one-step scheme whose limit this one is, if so */
    Derivation(LinearScheme scheme, Optional<LinearScheme> stepped) {
        this.scheme = scheme;
        served = stepped.map(other -> List.of(scheme, other)).orElse(List.of(scheme));
    }

    synchronized WaveSeries wave() {
        if (wave == null) {
            wave = scheme.isFullyDiscrete()
                    ? scheme.semiDiscrete().derivation().wave()
                    : new WaveSeries(new ExactNumbers(signs()), scheme.direction());
        }
        return wave;
    }

    private Signs signs() {
        return Signs.of(
                served.stream().map(LinearScheme::atStep).toList(),
                scheme.direction(),
                scheme.definition().waves().positive());
    }

    ExactNumbers numbers() {
        return wave().numbers();
    }

    /** That of L, or of (G - 1)/beta for a one-step scheme. */
    synchronized SymbolSpectrum spectrum() {
        if (spectrum == null) {
            if (scheme.isFullyDiscrete() && !scheme.isOneStep()) {
                spectrum = scheme.semiDiscrete().derivation().spectrum();
            } else if (scheme.cells() == Cells.LINE) {
                CharacteristicPolynomial polynomial = CharacteristicPolynomial.of(scheme.atStep());
                spectrum = new LineSpectrum(scheme.atStep(), wave(), polynomial);
            } else {
                PlaneSpectrum.requireFeasible(scheme.atStep());
                spectrum = new PlaneSpectrum(scheme.atStep(), wave());
            }
        }
        return spectrum;
    }

    /** Of a semi-discrete scheme. */
    Optional<Boolean> isConsistent() {
        return spectrum() instanceof LineSpectrum line
                ? Consistency.of(scheme, line)
                : PlaneConsistency.of(scheme, (PlaneSpectrum) spectrum());
    }

    /** The share of L from the blocks that are kept, in series below x^cap. */
    Matrix<Series<Complex<Surd>>> symbol(Predicate<Block> kept, int cap) {
        return wave().symbol(scheme.atStep(), kept, cap);
    }

    synchronized PdeSymbol pde() {
        if (pde == null) {
            pde = scheme.isFullyDiscrete()
                    ? scheme.semiDiscrete().derivation().pde()
                    : new PdeSymbol(scheme.discretisation().pde(), wave());
        }
        return pde;
    }

    /** The PDE's matrix, in xi on a line and in xi and eta in the plane, as a list of rows. */
    List<List<Formula>> pdeSymbol() {
        if (scheme.cells() == Cells.LINE) {
            return rows(pde().matrix(), this::sum);
        }
        Pde equation = scheme.semiDiscrete().discretisation().pde();
        List<Complex<Surd>> derivatives = Stream.of("xi", scheme.parameters().contains("eta") ? "xi_y" : "eta")
                .map(name -> ExactNumbers.I.times(Surd.of(RationalFunction.variable(name))))
                .toList();
        return rows(
                equation.symbol(equation.unknowns(), derivatives, c -> numbers().of(c, equation.coefficients())),
                this::shown);
    }

    static <T extends Element<T>> List<List<Formula>> rows(Matrix<T> matrix, Function<T, Formula> shown) {
        return IntStream.range(0, matrix.rows())
                .mapToObj(i -> matrix.row(i).stream().map(shown).toList())
                .toList();
    }

    /** The m for which beta is dt/dx^m: the order of the equation, or of its lowest derivative. */
    int equationOrder() {
        return (int) Math.ceil(scaling().power().doubleValue());
    }

    /** That of the semi-discrete scheme. */
    synchronized Scaling scaling() {
        if (scaling == null) {
            scaling = scheme.isFullyDiscrete()
                    ? scheme.semiDiscrete().derivation().scaling()
                    : Scaling.of(scheme.discretisation());
        }
        return scaling;
    }

    /** The terms of a series in i xi. */
    List<Term> terms(Series<Complex<Surd>> series) {
        return series.terms().entrySet().stream()
                .map(term -> term(term.getKey(), term.getValue()))
                .toList();
    }

    /** The same as one formula. */
    Formula sum(Series<Complex<Surd>> series) {
        return Formula.sum(terms(series).stream().map(Term::toFormula).toList());
    }

    /** c (i xi)^power. */
    Term term(int power, Complex<Surd> c) {
        Complex<Surd> inXi = ExactNumbers.inXi(power, c);
        return new Term(power, shown(inXi.re()), shown(inXi.im()));
    }

    /** With the variable i for the imaginary unit. */
    Formula shown(Complex<Surd> value) {
        return term(0, value).toFormula();
    }

    private Formula shown(Surd value) {
        Formula formula = numbers().formula(value);
        return formula.dependsOn(Form.STEP)
                ? formula.substitute(Form.STEP, Formula.variable(scheme.stepName()))
                : formula;
    }
}

package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Form;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How far a scheme's physical mode is from the equation's wave. */
public final class Accuracy {
    /**
     * The leading error in the growth rate (dissipation) or the frequency (dispersion) of a wave: the real or the
     * imaginary part of lambda - exact, where a fully discrete lambda is log(eigenvalue)/beta.
     *
     * @param order the order in dx at fixed beta: the term's power less the order of the equation
     */
    public record Leading(int order, Term term) {}

    /** The real and the imaginary part of a coefficient. */
    private enum Part {
        REAL,
        IMAGINARY;

        Complex<Surd> of(Complex<Surd> c) {
            return this == REAL ? Complex.real(c.re()) : new Complex<>(c.re().zero(), c.im());
        }
    }

    private final Branch branch;
    private final LinearScheme scheme;

    Accuracy(Branch branch) {
        this.branch = branch;
        this.scheme = branch.scheme();
    }

    /** The leading error of amplitude, unless there is none through {@link #searchedPower()}. */
    public Optional<Leading> dissipation() {
        return leading(Part.REAL);
    }

    /** The leading error of phase, unless there is none through {@link #searchedPower()}. */
    public Optional<Leading> dispersion() {
        return leading(Part.IMAGINARY);
    }

    /** The errors that remain as the time step tends to 0. */
    public Accuracy spatial() {
        return branch.semiDiscrete().accuracy();
    }

    /** It is below the power at which the nearest eigenvalues part, if they do. */
    public int searchedPower() {
        return parting()
                .map(parting -> (int) Math.ceil(parting.power().doubleValue()) - 1)
                .orElse(lastPower());
    }

    /** Whether the nearest eigenvalues part within the powers that are searched. */
    public boolean endsAtSplit() {
        return parting().isPresent();
    }

    /**
     * Whether the errors are series in xi with exact coefficients. Those of a step are not if it changes a constant, as
     * with a reaction term. The other methods then refuse, and {@link #spatial()} still serves.
     */
    public boolean hasSeries() {
        if (!scheme.isFullyDiscrete()) {
            return true;
        }
        PhysicalRoot.Terms atZero = branch.terms(0);
        return branch.exactTerms(0).isZero()
                && atZero.parting().isEmpty()
                && atZero.series().subtract(atZero.series().one()).isZero();
    }

    private void requireSeries() {
        if (!hasSeries()) {
            throw new InvalidInputException(
                    "a step changes constants, so its error has no order at a fixed step; take the spatial errors");
        }
    }

    private int lastPower() {
        return 2 * scheme.degree() + 4 + 2 * scheme.derivation().pde().highestOrder();
    }

    /** Short series first, since with symbols each further term costs far more. */
    private IntStream powers() {
        return IntStream.concat(
                IntStream.iterate(scheme.degree() + 3, power -> power < lastPower(), power -> power + 2),
                IntStream.of(lastPower()));
    }

    private Optional<Parting> parting() {
        return powers().mapToObj(branch::terms)
                .filter(terms -> terms.isolated() || terms.parting().isPresent())
                .findFirst()
                .flatMap(PhysicalRoot.Terms::parting);
    }

    /** Whether one eigenvalue is nearer to the PDE's than all others, within the powers that are searched. */
    boolean isIsolated() {
        return powers().mapToObj(branch::terms).anyMatch(terms -> terms.multiplicity() == 1);
    }

    /**
     * The power of xi that shows the leading terms of both errors, or the split; empty if there is no error to show.
     */
    OptionalInt leadingPower() {
        return parting()
                .map(parting -> OptionalInt.of((int) Math.ceil(parting.power().doubleValue())))
                .orElseGet(() -> Stream.of(dissipation(), dispersion())
                        .flatMap(Optional::stream)
                        .mapToInt(leading -> leading.term.power())
                        .max());
    }

    private Optional<Leading> leading(Part part) {
        requireSeries();
        for (int power : powers().toArray()) {
            PhysicalRoot.Terms terms = branch.terms(power);
            for (Map.Entry<Integer, Complex<Surd>> term :
                    rateError(terms).terms().entrySet()) {
                Complex<Surd> c = part.of(ExactNumbers.inXi(term.getKey(), term.getValue()));
                if (!c.isZero()) {
                    Term shown = scheme.derivation().term(0, c);
                    return Optional.of(new Leading(
                            term.getKey() - scheme.derivation().equationOrder(),
                            new Term(term.getKey(), shown.re(), shown.im())));
                }
            }
            if (terms.parting().isPresent() || (terms.isolated() && vanishesBySymmetry(part))) {
                break;
            }
        }
        return Optional.empty();
    }

    /** If the exact eigenvalue lies on an axis that mirrors the scheme's, then so does the one that is nearest. */
    private boolean vanishesBySymmetry(Part part) {
        return !scheme.isFullyDiscrete()
                && scheme.derivation().spectrum().isMirrored(part == Part.REAL ? -1 : 1)
                && branch.exactTerms(lastPower())
                        .map((n, c) -> part.of(ExactNumbers.inXi(n, c)))
                        .isZero();
    }

    /** As far as the eigenvalues that are nearest agree. */
    private static Series<Complex<Surd>> shared(PhysicalRoot.Terms terms) {
        return terms.parting()
                .map(parting ->
                        terms.series().through((int) Math.ceil(parting.power().doubleValue()) - 1))
                .orElse(terms.series());
    }

    private Series<Complex<Surd>> exact(PhysicalRoot.Terms terms) {
        return branch.exactTerms(terms.series().precision() - 1);
    }

    private Series<Complex<Surd>> rateError(PhysicalRoot.Terms terms) {
        if (!scheme.isFullyDiscrete()) {
            return shared(terms).subtract(exact(terms));
        }
        Complex<Surd> beta = ExactNumbers.real(scheme.step());
        Series<Complex<Surd>> ratio =
                shared(terms).multiply(exact(terms).times(beta.negate()).exp());
        return ratio.log().map((n, c) -> c.divide(beta));
    }

    /**
     * The terms of e_0 = (eigenvalue - exact)/dt of Guo, Qiu and Qiu (2015), section 5, through omega^power, in the
     * variables omega, dx, dt and the imaginary unit i. For a semi-discrete scheme it is lambda - exact. A coefficient
     * that is no polynomial in beta = dt/dx^m keeps beta; m is the order of the equation.
     */
    public List<Formula> normalisedError(int power) {
        Limits.require("the last power", power, 0, Limits.SERIES_POWER);
        requireSeries();
        int order = scheme.derivation().equationOrder();
        PhysicalRoot.Terms eigenvalue = branch.terms(power);
        Complex<Surd> step = ExactNumbers.real(scheme.step());
        Series<Complex<Surd>> error = scheme.isFullyDiscrete()
                ? shared(eigenvalue)
                        .subtract(exact(eigenvalue).times(step).exp())
                        .map((n, c) -> c.divide(step))
                : rateError(eigenvalue);
        Formula dx = Formula.variable("dx");
        Formula beta = Formula.variable(Form.STEP).divide(dx.pow(order));
        // Where the step bears the name dt on cells of width 1 too, that must not stay.
        boolean keepsStep = !scheme.stepName().equals(Form.STEP);
        List<Formula> terms = new ArrayList<>();
        error.terms().forEach((n, c) -> {
            boolean polynomial = ExactNumbers.coordinates(c)
                    .allMatch(part -> part.denominator().degree(Form.STEP) == 0);
            Map<Integer, Complex<Surd>> parts = polynomial ? ExactNumbers.byPower(c, Form.STEP) : Map.of(0, c);
            parts.forEach((inBeta, part) -> {
                Formula term =
                        scheme.derivation().term(n, part).toFormula().substitute("xi", Formula.variable("omega"));
                terms.add(Formula.product(List.of(
                        keepsStep ? term : term.substitute(Form.STEP, beta), dx.pow(n - order), beta.pow(inBeta))));
            });
        });
        return terms;
    }
}

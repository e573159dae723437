package downwind.symbolic.fourier;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.RadicalRoots;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An eigenvalue of the PDE's symbol, and the eigenvalue of the scheme that has the highest order of contact with it for
 * long waves: of the symbol, or of the amplification matrix if the scheme is fully discrete.
 */
public final class Branch {
    // Past this degree the roots of a split are seldom short.
    private static final int MOST_ROOTS_SHOWN = 4;

    /**
     * A series goes on with c xi^power, for xi > 0 and each root c of a polynomial.
     *
     * @param polynomial with i for the imaginary unit
     * @param variable c, unless a parameter bears that name
     * @param roots the different ones, if they are numbers that square roots express; else empty
     */
    public record Split(Rational power, Formula polynomial, String variable, List<Formula> roots) {}

    /**
     * The scheme's eigenvalue through some power of xi.
     *
     * @param eigenvalue the terms that are not zero. They end early at a split
     * @param leadingError the first term by which they differ from the exact ones, if there is one
     * @param multiplicity how many eigenvalues share all these terms
     * @param split how those go on, if no one of them is the nearest
     */
    public record Expansion(
            List<Term> eigenvalue, Optional<Term> leadingError, int multiplicity, Optional<Split> split) {}

    private final LinearScheme scheme;
    private final int index;
    private final PdeSymbol.Eigenvalue exact;
    private final IntFunction<PhysicalRoot.Terms> inSpace;
    private @Nullable IntFunction<PhysicalRoot.Terms> stepped;

    Branch(LinearScheme scheme, int index) {
        this.scheme = scheme;
        this.index = index;
        exact = scheme.derivation().pde().eigenvalues().get(index);
        inSpace = scheme.isFullyDiscrete()
                ? semiDiscrete().inSpace
                : scheme.derivation().spectrum().nearest(exact::through, 2 * scheme.degree() + 4);
    }

    /** The PDE's eigenvalue in xi and the imaginary unit i, if it is a polynomial or has one square root. */
    public Optional<Formula> exact() {
        return exact.unsolved().isPresent()
                ? Optional.empty()
                : scheme.derivation()
                        .pde()
                        .closedForm(exact)
                        .map(form -> scheme.derivation()
                                .sum(form.mean())
                                .add(scheme.derivation()
                                        .sum(form.lead())
                                        .multiply(scheme.derivation()
                                                .sum(form.radicand())
                                                .sqrt())));
    }

    /** The terms of the PDE's eigenvalue through xi^power, or up to {@link #unsolved()}. */
    public List<Term> exactSeries(int power) {
        return scheme.derivation().terms(exact.unsolved().isPresent() ? exact.start() : exact.through(checked(power)));
    }

    /** How many of the PDE's eigenvalues this branch stands for. */
    public int exactMultiplicity() {
        return exact.multiplicity();
    }

    /** How the PDE's eigenvalues go on, if that takes a fractional power or more than square roots. */
    public Optional<Split> unsolved() {
        return exact.unsolved().map(this::split);
    }

    /** Why there is no {@link #expansion}, if there is none. */
    public Optional<String> obstacle() {
        if (exact.unsolved().isPresent()) {
            return Optional.of(
                    exact.unsolved().get().power().isInteger()
                            ? "the PDE's own eigenvalues take more than square roots to write"
                            : "the PDE's own eigenvalues have fractional powers of xi");
        }
        boolean needsSemiDiscreteRoot = scheme.isFullyDiscrete() && !scheme.isOneStep();
        return needsSemiDiscreteRoot && inSpace.apply(0).parting().isPresent()
                ? Optional.of("no eigenvalue of the semi-discrete scheme is near the PDE's, even at xi = 0")
                : Optional.empty();
    }

    /** @throws InvalidInputException if there is an {@link #obstacle()} */
    public Expansion expansion(int power) {
        PhysicalRoot.Terms terms = terms(checked(power));
        return new Expansion(
                scheme.derivation().terms(terms.series()),
                leadingError(terms.series()),
                terms.multiplicity(),
                terms.parting().map(this::split));
    }

    /** How many eigenvalues of the semi-discrete symbol share the PDE's value at xi = 0. */
    @Internal
    public int multiplicityAtZero() {
        Complex<Surd> value = exact.through(0).coefficient(0);
        return scheme.semiDiscrete().derivation().spectrum().multiplicity(value);
    }

    public Accuracy accuracy() {
        return new Accuracy(this);
    }

    /** The stencil, the symbol, and this branch's eigenvectors. */
    public SchemeMatrices matrices() {
        return new SchemeMatrices(scheme, index);
    }

    private static int checked(int power) {
        return Limits.require("the last power", power, 0, Limits.SERIES_POWER);
    }

    private Split split(Parting parting) {
        List<Complex<Surd>> coefficients = parting.inXi().polynomial().coefficients();
        String variable = Stream.iterate("c", name -> name + "c")
                .filter(name -> !scheme.parameters().contains(name)
                        && !scheme.directionSymbols().contains(name))
                .findFirst()
                .orElseThrow();
        List<Formula> terms = new ArrayList<>();
        for (int j = coefficients.size() - 1; j >= 0; j--) {
            terms.add(scheme.derivation()
                    .shown(coefficients.get(j))
                    .multiply(Formula.variable(variable).pow(j)));
        }
        return new Split(
                parting.power(),
                Formula.sum(terms),
                variable,
                roots(parting.inXi().polynomial()));
    }

    private List<Formula> roots(PolynomialOver<Complex<Surd>> polynomial) {
        boolean isRational = polynomial.coefficients().stream()
                .allMatch(c -> c.re().level() == 0
                        && c.im().level() == 0
                        && ExactNumbers.coordinates(c)
                                .allMatch(part -> part.variables().isEmpty()));
        if (!isRational || polynomial.degree() > MOST_ROOTS_SHOWN) {
            return List.of();
        }
        RadicalRoots solved = RadicalRoots.of(polynomial, new ExactNumbers(Signs.NONE).roots());
        return solved.rest().degree() > 0
                ? List.of()
                : solved.roots().stream()
                        .map(root -> scheme.derivation().shown(root.value()))
                        .toList();
    }

    /** A step is held against exp(beta lambda). If lambda(0) is not 0, that is no fraction, and so differs at once. */
    private Optional<Term> leadingError(Series<Complex<Surd>> series) {
        Series<Complex<Surd>> target = exact.through(series.precision() - 1);
        if (scheme.isFullyDiscrete()) {
            Series<Complex<Surd>> exponent = target.times(ExactNumbers.real(scheme.step()));
            if (exponent.valuation() == 0) {
                Term z = scheme.derivation().term(0, exponent.coefficient(0));
                Term own = scheme.derivation().term(0, series.coefficient(0));
                Formula modulus = z.re().apply(Elementary.EXP);
                return Optional.of(new Term(
                        0,
                        own.re().subtract(modulus.multiply(z.im().apply(Elementary.COS))),
                        own.im().subtract(modulus.multiply(z.im().apply(Elementary.SIN)))));
            }
            target = exponent.exp();
        }
        return series.subtract(target).terms().entrySet().stream()
                .findFirst()
                .map(term -> scheme.derivation().term(term.getKey(), term.getValue()));
    }

    LinearScheme scheme() {
        return scheme;
    }

    Branch semiDiscrete() {
        return scheme.semiDiscrete().branches().get(index);
    }

    /** The PDE's eigenvalue, in powers of i xi. */
    Series<Complex<Surd>> exactTerms(int power) {
        return exact.through(power);
    }

    /** The scheme's, in powers of i xi. */
    PhysicalRoot.Terms terms(int power) {
        obstacle().ifPresent(reason -> {
            throw new InvalidInputException("this branch has no series: " + reason);
        });
        return stepped().apply(power);
    }

    private synchronized IntFunction<PhysicalRoot.Terms> stepped() {
        if (stepped == null) {
            stepped = scheme.isFullyDiscrete() ? new StepSeries(scheme, exact, inSpace).eigenvalue() : inSpace;
        }
        return stepped;
    }
}

package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Block;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Form;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** The physical eigenvalue of one step of a fully discrete scheme, for one eigenvalue of the PDE. */
final class StepSeries {
    // A fraction with a longer denominator stands for an irrational number.
    private static final int EXACT_BITS = 200;
    // The largest symbols for which both parts of an IMEX pair take seconds: in numbers, and with one symbol.
    private static final List<Integer> IMEX_SIZES = List.of(7, 3);

    private final LinearScheme scheme;
    private final PdeSymbol.Eigenvalue exact;
    private final IntFunction<PhysicalRoot.Terms> inSpace;
    private final Complex<Surd> beta;

    /** @param inSpace the eigenvalue of the semi-discrete scheme */
    StepSeries(LinearScheme scheme, PdeSymbol.Eigenvalue exact, IntFunction<PhysicalRoot.Terms> inSpace) {
        this.scheme = scheme;
        this.exact = exact;
        this.inSpace = inSpace;
        beta = ExactNumbers.real(scheme.step());
    }

    /** The series through any power. */
    IntFunction<PhysicalRoot.Terms> eigenvalue() {
        TimeMethod time = scheme.time();
        if (time instanceof Tableau tableau) {
            return rungeKutta(tableau);
        }
        if (time instanceof Multistep multistep) {
            requireNoReaction("the principal root of a multistep method");
            return power -> after(inSpace.apply(power), principalRoot(multistep, power)::evaluate);
        }
        return time instanceof Imex imex ? imex(imex) : oneStep();
    }

    private IntFunction<PhysicalRoot.Terms> rungeKutta(Tableau tableau) {
        return power -> after(inSpace.apply(power), z -> {
            Series<Complex<Surd>> below = tableau.denominator().evaluate(z);
            if (below.valuation() > 0) {
                throw new InvalidInputException(
                        "at this step the stages of " + tableau.name() + " are singular for long waves");
            }
            return tableau.numerator().evaluate(z).divide(below);
        });
    }

    /** The terms of f(beta lambda). Where eigenvalues part, their differences are multiplied by beta f'. */
    private PhysicalRoot.Terms after(PhysicalRoot.Terms rate, UnaryOperator<Series<Complex<Surd>>> function) {
        Series<Complex<Surd>> z = rate.series().times(beta);
        Optional<Parting> parting = rate.parting().map(inSpace -> {
            Series<Complex<Surd>> near = Series.monomial(z.coefficient(0), 0, 2).add(Series.monomial(beta, 1, 2));
            return inSpace.times(function.apply(near).coefficient(1));
        });
        return new PhysicalRoot.Terms(
                function.apply(z).through(z.precision() - 1), rate.multiplicity(), parting, rate.isolated());
    }

    /** The root g(z) = 1 + z + ... of rho(g) = z sigma(g). Each pass gains a term. */
    private static Polynomial principalRoot(Multistep method, int power) {
        int cap = power + 2;
        Series<Rational> z = Series.monomial(Rational.ONE, 1, cap);
        Polynomial rho = method.rho();
        Polynomial sigma = method.sigma();
        Rational slope = rho.derivative().at(Rational.ONE);
        Series<Rational> g = z.one();
        for (int known = 1; known < cap; known++) {
            Series<Rational> near = g.through(known);
            Series<Rational> defect = rho.evaluate(near).subtract(z.multiply(sigma.evaluate(near)));
            g = g.subtract(defect.through(known).scale(Rational.ONE.divide(slope)))
                    .asExact();
        }
        return Polynomial.tabulate(cap - 1, g::coefficient);
    }

    private IntFunction<PhysicalRoot.Terms> oneStep() {
        int order = 1 + new CouplingRanks(scheme.discretisation()).highestPower(Form.STEP);
        // The step may treat a reaction term in any way. With one unknown, its factor for a constant shows how.
        boolean reacts = !exact.through(0).isZero();
        Complex<Surd> offset = reacts && scheme.equations().size() == 1
                ? rateOfConstant().subtract(taylor(order, 0)).coefficient(0)
                : beta.zero();
        IntFunction<PhysicalRoot.Terms> rate = scheme.derivation()
                .spectrum()
                .nearest(power -> taylor(order, power).add(Series.monomial(offset, 0, power + 1)), 0);
        if (rate.apply(0).parting().isPresent()) {
            requireNoReaction("a step that is no Taylor polynomial");
        }
        return power -> after(rate.apply(power), z -> z.add(z.one()));
    }

    /** What the symbol adds to the first cell average, if all of them are 1. */
    private Series<Complex<Surd>> rateOfConstant() {
        Matrix<Series<Complex<Surd>>> atZero = scheme.derivation().symbol(block -> true, 1);
        return scheme.discretisation().cell().averages().stream()
                .map(mode -> atZero.get(0, mode))
                .reduce(Series::add)
                .orElseThrow();
    }

    /** (exp(beta lambda) - 1)/beta for the exact lambda, to an order in beta. */
    private Series<Complex<Surd>> taylor(int order, int power) {
        Series<Complex<Surd>> lambda = exact.through(power);
        Series<Complex<Surd>> sum = lambda;
        for (int n = order; n > 1; n--) {
            sum = sum.times(beta).scale(Rational.of(1, n)).add(lambda.one()).multiply(lambda);
        }
        return sum;
    }

    /** Whether the scheme's terms are shared between the two tableaux of an IMEX pair. */
    static boolean usesBothTableaux(LinearScheme scheme) {
        Discretisation blocks = scheme.discretisation();
        return scheme.time() instanceof Imex
                && blocks.hasStiffPart()
                && !blocks.unknowns().stream().flatMap(blocks::couplings).allMatch(blocks::isStiff);
    }

    /** The two parts need not commute, so the step's own characteristic polynomial is formed. */
    private IntFunction<PhysicalRoot.Terms> imex(Imex pair) {
        if (pair.diagonal().denominator().bitLength() > EXACT_BITS) {
            throw new InvalidInputException("the coefficients of " + pair.name()
                    + " are irrational, so its step has no series in fractions; leave out the time method");
        }
        if (!usesBothTableaux(scheme)) {
            return rungeKutta(scheme.discretisation().hasStiffPart() ? pair.implicit() : pair.explicit());
        }
        requireNoReaction("a step with both tableaux of an IMEX pair");
        int symbols = scheme.parameters().size() + scheme.directionSymbols().size();
        if (symbols >= IMEX_SIZES.size() || scheme.discretisation().size() > IMEX_SIZES.get(symbols)) {
            throw new InvalidInputException(
                    "a step with both tableaux of an IMEX pair is past the limit on the size of a"
                            + " derivation; lower the degree, or give " + scheme.stepName()
                            + " and the parameters values");
        }
        PhysicalRoot root = new PhysicalRoot(
                cap -> PolynomialOver.characteristic(amplification(pair, cap)),
                power -> exact.through(power).times(beta).exp(),
                0);
        return root::through;
    }

    private Matrix<Series<Complex<Surd>>> amplification(Imex pair, int cap) {
        Series<Complex<Surd>> step = Series.monomial(beta, 0, cap);
        return pair.amplification(
                        scheme.derivation().symbol(block -> !block.stiff(), cap).times(step),
                        scheme.derivation().symbol(Block::stiff, cap).times(step))
                .map(ExactNumbers::reduced);
    }

    private void requireNoReaction(String what) {
        if (!exact.through(0).isZero()) {
            throw new InvalidInputException("the series of " + what
                    + " is derived only for a PDE that keeps constants as they are; analyse the semi-discrete scheme");
        }
    }
}

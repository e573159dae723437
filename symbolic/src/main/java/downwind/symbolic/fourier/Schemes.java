package downwind.symbolic.fourier;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.form.Form;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Fractions;
import downwind.symbolic.operator.LaxWendroff;
import downwind.symbolic.operator.Operator;
import downwind.symbolic.operator.OperatorForm;
import downwind.symbolic.scheme.NamedScheme;
import downwind.symbolic.time.ExactInTime;
import downwind.symbolic.time.OneStep;
import downwind.symbolic.time.TimeMethod;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The linear schemes by name, and the user's own. */
public final class Schemes {
    private Schemes() {}

    /** The schemes that have names. Those that are one step have the time order 2. */
    public static List<CatalogueEntry> catalogue() {
        return NamedScheme.all().stream()
                .map(scheme -> CatalogueEntry.of(scheme, 1, Cells.LINE))
                .toList();
    }

    /** One of them. Only the form of a one-step scheme depends on the degree, through its time order k+1. */
    public static CatalogueEntry entry(int degree, String name) {
        return entry(degree, name, Cells.LINE);
    }

    /** The same as it is stated for these cells. */
    public static CatalogueEntry entry(int degree, String name, Cells cells) {
        return CatalogueEntry.of(NamedScheme.find(name), degree, cells);
    }

    /** A scheme of the literature, with the defaults of its parameters. */
    public static LinearScheme named(int degree, String name) {
        NamedScheme scheme = NamedScheme.find(name);
        Limits.require("the degree", degree, 0, Limits.SCHEME_DEGREE);
        if (scheme.taylorTerms().isPresent()) {
            return named(degree, name, degree + 1);
        }
        LinearScheme.Quadrature quadrature =
                scheme.lobatto() ? LinearScheme.Quadrature.LOBATTO : LinearScheme.Quadrature.EXACT;
        return new LinearScheme(
                scheme.title(), Definition.of(Description.of(scheme, degree), degree, quadrature, new ExactInTime()));
    }

    /** A one-step scheme of the literature, such as {@code ader}, with a time order. */
    public static LinearScheme named(int degree, String name, int order) {
        NamedScheme scheme = NamedScheme.find(name);
        NamedScheme.TaylorTerms terms = scheme.taylorTerms()
                .orElseThrow(
                        () -> new InvalidInputException(scheme.name() + " is semi-discrete, and has no time order"));
        return taylor(scheme.title(), degree, terms.words(order));
    }

    /**
     * A scheme by its weak form, such as {@code int(u_t*v) = int(u*v_x) + minus(u)*jump(v)}. One that holds the time
     * step dt is a one-step scheme. One that uses y is on squares with Q^k; see {@link LinearScheme#on}.
     */
    public static LinearScheme form(int degree, String text) {
        return form(degree, Form.parse(text));
    }

    /**
     * The same for a form that was read already.
     *
     * @hidden
     */
    @Internal
    @SuppressWarnings("InvalidBlockTag") // Javadoc knows the tag, and JDK 17 fails without it.
    public static LinearScheme form(int degree, Form form) {
        TimeMethod time = form.isOneStep() ? new OneStep(1, Optional.empty()) : new ExactInTime();
        return of(form.isOneStep() ? "the one-step form" : "the weak form", degree, Description.of(form), time);
    }

    /** L = -Dm, for u_t + u_x = 0. */
    public static LinearScheme upwind(int degree) {
        return named(degree, "dg").named("upwind DG");
    }

    /** The trace theta u^- + (1 - theta) u^+, where theta is a number or holds symbols. 1/2 is the central trace. */
    public static LinearScheme biased(int degree, Formula theta) {
        return theta.equals(Formula.ONE)
                ? upwind(degree)
                : of("DG with theta = " + theta, degree, Description.of(biasedDerivative(theta)), new ExactInTime());
    }

    private static Operator biasedDerivative(Formula theta) {
        return semiDiscrete("-D(" + Fractions.formula(Fractions.from(theta)) + ")");
    }

    /** LDG for u_t = u_xx, with the traces u^- and q^+. */
    public static LinearScheme ldg(int degree) {
        return named(degree, "ldg");
    }

    /** The Lax-Wendroff DG scheme of Guo, Qiu and Qiu (2015), of time order k+1. */
    public static LinearScheme laxWendroff(int degree) {
        return laxWendroff(degree, null, null);
    }

    /**
     * The same, with a time order, or traces such as {@code -,-+,-++}, or both. Each Taylor term has one word: the
     * sides of its nested derivatives, innermost first.
     */
    public static LinearScheme laxWendroff(int degree, @Nullable Integer order, @Nullable String traces) {
        Limits.require("the degree", degree, 0, Limits.SCHEME_DEGREE);
        return taylor(NamedScheme.find("lwdg").title(), degree, LaxWendroff.choose(degree, order, traces));
    }

    /** The Lax-Wendroff DG scheme of Qiu, Dumbser and Shu (2005). */
    public static LinearScheme laxWendroffOriginal(int degree, int order) {
        return named(degree, "lwdg-original", order);
    }

    /**
     * u_t = L u, with L such as {@code -Dm + nu*Dp*Dm}. Dm, Dp and Dc are the weak derivatives with the left, right and
     * mean trace, D(theta) has the biased one, and Dx differentiates inside each cell. Other names are parameters.
     */
    public static LinearScheme operator(int degree, String formula) {
        return of("the scheme u_t = L u", degree, Description.of(semiDiscrete(formula)), new ExactInTime());
    }

    private static Operator semiDiscrete(String formula) {
        Operator operator = Operator.parse(formula);
        if (operator.parameters().contains(OperatorForm.BETA)) {
            throw new InvalidInputException(
                    "beta is the time step, which a semi-discrete scheme lacks; give this one as an update");
        }
        return operator;
    }

    /** One step, such as {@code 1 - beta*Dm + beta^2/2*Dp*Dm}. */
    public static LinearScheme update(int degree, String formula) {
        Description description = Description.of(OperatorForm.rate(Operator.parse(formula)));
        return of("the one-step scheme", degree, description, new OneStep(1, Optional.empty()));
    }

    private static LinearScheme taylor(String title, int degree, LaxWendroff words) {
        Operator rate = OperatorForm.rate(words.update(RationalFunction.variable(OperatorForm.BETA)));
        TimeMethod time = new OneStep(words.order(), Optional.of(words));
        return of(title + " of time order " + words.order(), degree, Description.of(rate), time);
    }

    private static LinearScheme of(String name, int degree, Description description, TimeMethod time) {
        return new LinearScheme(name, Definition.of(description, degree, LinearScheme.Quadrature.EXACT, time));
    }
}

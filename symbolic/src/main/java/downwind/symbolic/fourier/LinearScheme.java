package downwind.symbolic.fourier;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.Operator;
import downwind.symbolic.stability.SpectrumSample;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.time.ExactInTime;
import downwind.symbolic.time.OneStep;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linear DG scheme of one degree on a uniform mesh of width 1: semi-discrete, u_t = L u, or fully discrete with the
 * time step {@code beta}. {@link Schemes} makes them.
 */
public final class LinearScheme {
    /** How the integrals of a form are taken. */
    public enum Quadrature {
        EXACT,
        /** With k+1 Gauss-Lobatto points. */
        LOBATTO
    }

    private final String name;
    private final Definition definition;
    private final Form form;
    private final Derivation derivation;
    private @Nullable Discretisation discretisation;
    private @Nullable Discretisation atStep;
    private @Nullable List<Branch> branches;
    private @Nullable LinearScheme semiDiscrete;
    private @Nullable CflAnalysis limits;

    LinearScheme(String name, Definition definition) {
        this(name, definition, Optional.empty());
    }

    /** @param stepped the one-step scheme whose semi-discrete limit this is, if so */
    private LinearScheme(String name, Definition definition, Optional<LinearScheme> stepped) {
        this.name = name;
        this.definition = definition;
        this.form = definition.description().form();
        derivation = new Derivation(this, stepped);
    }

    /** The scheme stepped by a Runge-Kutta method. */
    public LinearScheme withTime(Tableau method) {
        return steppedBy(method);
    }

    /** The scheme stepped by a named method, such as {@code rk4}, {@code imex-ars} or {@code ssp-multistep4}. */
    public LinearScheme withTimeMethod(String methodName) {
        return steppedBy(TimeMethod.find(methodName, Path.of(""), TableOptions.DETECT));
    }

    @Internal
    public LinearScheme steppedBy(TimeMethod method) {
        if (isFullyDiscrete()) {
            throw new InvalidInputException("this scheme has its own time stepping, and takes no time method");
        }
        return new LinearScheme(name + " with " + method.name(), definition.steppedBy(method));
    }

    public LinearScheme withQuadrature(Quadrature quadrature) {

        String renamed = name + ", " + (quadrature == Quadrature.LOBATTO ? "Lobatto" : "exact") + " quadrature";
        return quadrature == quadrature() ? this : new LinearScheme(renamed, definition.on(cells(), quadrature));
    }

    /**
     * The scheme on other cells. One that has a name, or is given in letters, takes its form for the plane, in which a
     * velocity is (a, b). So choose the cells before setting those.
     */
    public LinearScheme on(Cells other) {
        return other == cells() ? this : new LinearScheme(name, definition.on(other, quadrature()));
    }

    public Cells cells() {
        return definition.cells();
    }

    /** The scheme for the waves exp(i xi direction.x). The direction may hold symbols, and is not normalised. */
    public LinearScheme along(Formula x, Formula y) {
        return new LinearScheme(name, definition.along(x, y));
    }

    /** One component for each axis: along x, unless another was chosen. */
    public List<Formula> direction() {
        return cells() == Cells.LINE ? List.of(Formula.ONE) : definition.waves().direction();
    }

    @Internal
    public Set<String> directionSymbols() {
        return cells() == Cells.LINE ? Set.of() : definition.waves().symbols();
    }

    /** The scheme for values of its symbols that meet inequalities such as {@code b > a > 0}, parted by commas. */
    public LinearScheme assuming(String inequalities) {
        return new LinearScheme(name, definition.assuming(inequalities));
    }

    /** What all results assume of the symbols that stand in abs: {@code a != 0}, or signs such as {@code a - b > 0}. */
    public List<String> assumptions() {
        return derivation.numbers().signs().conditions();
    }

    /** The scheme with a value for one of its parameters, or for beta. */
    public LinearScheme with(String parameter, Rational value) {
        return withValue(parameter, Formula.of(value));
    }

    /** The same for a value that may hold the degree k and symbols. A symbol frees a parameter that has a default. */
    public LinearScheme withValue(String parameter, Formula value) {
        return new LinearScheme(name + ", " + parameter + " = " + value, definition.with(parameter, value));
    }

    LinearScheme named(String other) {
        return new LinearScheme(other, definition);
    }

    public String name() {
        return name;
    }

    public int degree() {
        return definition.cell().degree();
    }

    public boolean isFullyDiscrete() {
        return !(time() instanceof ExactInTime);
    }

    /** The Runge-Kutta method, if the scheme is stepped by one. */
    public Optional<Tableau> timeMethod() {
        return time() instanceof Tableau tableau ? Optional.of(tableau) : Optional.empty();
    }

    /** {@link ExactInTime} for a semi-discrete scheme. */
    @Internal
    public TimeMethod time() {
        return definition.time();
    }

    /** What the time step is called: beta, or dt where a parameter bears that name. */
    public String stepName() {
        return definition.stepName();
    }

    /** The names that have no value yet, that of the time step among them. */
    public Set<String> parameters() {
        Set<String> names = new TreeSet<>(form.parameters());
        if (definition.hasFreeStep()) {
            names.add(stepName());
        }
        return Collections.unmodifiableSet(names);
    }

    /** L, or the update of a one-step scheme, in the syntax of {@link Schemes#operator}; or else the weak form. */
    public String formula() {
        return definition.letters().map(Operator::toString).orElse(form.text());
    }

    /** Whether {@link #formula()} is in the letters Dm, Dp and the like. */
    @Internal
    public boolean hasLetters() {
        return definition.letters().isPresent();
    }

    public Quadrature quadrature() {
        return definition.cell() instanceof TensorCell tensor && tensor.lobatto()
                ? Quadrature.LOBATTO
                : Quadrature.EXACT;
    }

    /** The parameters that have values, set or by default, with those values at this degree. */
    public Map<String, Formula> values() {
        return definition.description().valuesAt(degree());
    }

    /** What may be misread in the scheme as it was given. */
    @Internal
    public Optional<String> warning() {
        if (cells().dimension() > 1 && form.ignoresNormal()) {
            return Optional.of(
                    "the form holds neither nx nor ny, so its traces act alike on the faces of every direction");
        }
        return definition.description().letters().flatMap(Operator::warning);
    }

    /** The right side of the equation u_t = ... that the form states, in u_x, u_xx, ...; for a system, of the first. */
    public Formula equation() {
        return discretisation().pde().formula(form.unknowns().get(0));
    }

    /** The right side for each unknown that evolves. The variable i is the imaginary unit. */
    public Map<String, Formula> equations() {
        Map<String, Formula> equations = new LinkedHashMap<>();
        form.unknowns()
                .forEach(
                        unknown -> equations.put(unknown, discretisation().pde().formula(unknown)));
        return Collections.unmodifiableMap(equations);
    }

    /** The matrix of that PDE for the wave exp(i xi x), or exp(i (xi x + eta y)), as a list of rows. */
    public List<List<Formula>> equationSymbol() {
        return derivation.pdeSymbol();
    }

    /**
     * Whether each eigenvalue of that PDE is the limit of one of the scheme's as h and the step tend to 0. With symbols
     * the answer holds for all but special values. It is empty past the limit on the size of a derivation.
     */
    public Optional<Boolean> isConsistent() {
        return semiDiscrete().derivation.isConsistent();
    }

    /**
     * The exact blocks. Those of a one-step scheme hold {@link Form#STEP}, even if beta is set.
     *
     * @hidden
     */
    @Internal
    @SuppressWarnings("InvalidBlockTag") // Javadoc knows the tag, and JDK 17 fails without it.
    public synchronized Discretisation discretisation() {
        if (discretisation == null) {
            discretisation = form.on(definition.cell());
        }
        return discretisation;
    }

    /** One for each different eigenvalue of the PDE's symbol: 0, then by rising real and imaginary part. */
    public synchronized List<Branch> branches() {
        if (branches == null) {
            // A scheme that is too large is refused before any work on its spatial part.
            derivation.spectrum();
            branches = IntStream.range(0, derivation.pde().eigenvalues().size())
                    .mapToObj(index -> new Branch(this, index))
                    .toList();
        }
        return branches;
    }

    /** The first branch's eigenvalue as far as the leading spatial terms of dissipation and of dispersion. */
    public List<Term> physicalEigenvalue() {
        return physicalEigenvalue(defaultPower());
    }

    /**
     * The terms that are not zero, through xi^power, of the symbol's or the amplification matrix's physical eigenvalue.
     *
     * @throws InvalidInputException if several eigenvalues are equally near, and part before; see {@link #branches()}
     */
    public List<Term> physicalEigenvalue(int power) {
        Branch.Expansion expansion = branches().get(0).expansion(power);
        if (expansion.split().isPresent()) {
            throw new InvalidInputException("the scheme has no single physical mode at degree " + degree()
                    + ": several eigenvalues follow the equation's equally well");
        }
        return expansion.eigenvalue();
    }

    /** The power that {@link #physicalEigenvalue()} reaches. */
    public int defaultPower() {
        List<Accuracy> spatial = branches().stream()
                .filter(branch -> branch.obstacle().isEmpty())
                .map(branch -> branch.accuracy().spatial())
                .toList();
        int power = spatial.stream()
                .flatMapToInt(accuracy -> accuracy.leadingPower().stream())
                .max()
                .orElseGet(() -> spatial.isEmpty() ? 0 : spatial.get(0).searchedPower());
        return Math.min(power, Limits.SERIES_POWER);
    }

    /** The errors of the first branch. */
    public Accuracy accuracy() {
        return branches().get(0).accuracy();
    }

    /** The stencil, the symbol, and the eigenvectors of the first branch. */
    public SchemeMatrices matrices() {
        return new SchemeMatrices(this, 0);
    }

    /** All modes as numbers. Every parameter but beta needs a value; without one for beta the step tends to 0. */
    public Dispersion dispersion() {
        requireValues();
        return new Dispersion(definition.beta().isEmpty() ? semiDiscrete() : this);
    }

    /** The largest beta up to which no wave grows. */
    public CflLimit cfl() {
        return cfl(0);
    }

    /** The largest beta up to which no wave grows by more than this share per step. */
    public CflLimit cfl(double growth) {
        return cfl(growth, done -> {});
    }

    /** @param progress is told what share of the work is done */
    @Internal
    public CflLimit cfl(double growth, DoubleConsumer progress) {
        CflAnalysis.requireFreeStep(this, growth);
        return limits().of(time(), growth, progress);
    }

    /**
     * The direction of the velocity in which {@link #cfl(double)} is least, on squares or triangles. The speed is that
     * of the values that were set for the two parameters, or 1 if neither was.
     */
    public WorstDirection worstDirection(String alongX, String alongY, double growth) {
        return worstDirection(alongX, alongY, growth, done -> {});
    }

    @Internal
    public WorstDirection worstDirection(String alongX, String alongY, double growth, DoubleConsumer progress) {
        CflAnalysis.requireFreeStep(this, growth);
        return new DirectionSearch(this, List.of(alongX, alongY), growth, progress).find();
    }

    /** The spectral radius and the growth of the semi-discrete scheme. Every parameter but beta needs a value. */
    public SpectralBounds spectralBounds() {
        return limits().bounds();
    }

    /** The same at less cost, without a growth that is below 10^-12 of the radius. */
    @Internal
    public SpectralBounds spectralBoundsInDouble() {
        return limits().boundsInDouble();
    }

    /** A few thousand eigenvalues over the waves at one step, with those of the wave that sets this limit. */
    @Internal
    public SpectrumSample spectrumSample(double dt, CflLimit limit) {
        return limits().sample(time(), dt, limit);
    }

    /** Whether the semi-discrete scheme lets waves grow, but no faster than the equation itself does. */
    @Internal
    public boolean growsWithItsEquation() {
        return limits().growsWithPde();
    }

    synchronized CflAnalysis limits() {
        requireValues();
        if (limits == null) {
            limits = new CflAnalysis(discretisation());
        }
        return limits;
    }

    /** The scheme with each of the other time methods that the rounding of its tableau allows. */
    @Internal
    public List<LinearScheme> neighbours() {
        List<LinearScheme> neighbours = timeMethod().stream()
                .flatMap(method -> method.neighbours().stream())
                .map(method -> new LinearScheme(name, definition.steppedBy(method)))
                .toList();
        neighbours.forEach(other -> other.semiDiscrete = semiDiscrete());
        return neighbours;
    }

    private void requireValues() {
        form.requireValues(parameter -> "--set " + parameter + "=1/2");
    }

    Definition definition() {
        return definition;
    }

    boolean isOneStep() {
        return time() instanceof OneStep;
    }

    /** beta, or the variable {@link Form#STEP} that stands for it until a result is printed. */
    RationalFunction step() {
        return definition.beta().map(RationalFunction::of).orElse(RationalFunction.variable(Form.STEP));
    }

    /** The blocks with the set beta in the place of dt. Their PDE means nothing. */
    synchronized Discretisation atStep() {
        if (atStep == null) {
            atStep = isOneStep() && definition.beta().isPresent()
                    ? withStep(definition.beta().get()).on(definition.cell())
                    : discretisation();
        }
        return atStep;
    }

    private Form withStep(Rational value) {
        try {
            return form.substitute(Map.of(Form.STEP, Formula.of(value)));
        } catch (InvalidInputException e) {
            throw e.at("at " + stepName() + " = " + value);
        }
    }

    /** The scheme without its time stepping; for a one-step scheme, the limit of (G - 1)/beta. */
    synchronized LinearScheme semiDiscrete() {
        if (semiDiscrete == null) {
            Description inSpace = isOneStep() ? Description.of(withStep(Rational.ZERO)) : definition.description();
            semiDiscrete = isFullyDiscrete()
                    ? new LinearScheme(
                            name,
                            definition.semiDiscrete(inSpace),
                            Optional.of(this).filter(any -> isOneStep()))
                    : this;
        }
        return semiDiscrete;
    }

    Derivation derivation() {
        return derivation;
    }
}

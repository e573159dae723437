package downwind.analysis.plan;

import downwind.numeric.operator.DirichletEnds;
import downwind.numeric.operator.LastStep;
import downwind.numeric.operator.LawForms;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Boundary;
import downwind.numeric.problem.ConservationLaw;
import downwind.numeric.problem.Equation;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.numeric.time.ExactMethod;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.Trace;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.LaxWendroff;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TimeLayout;
import downwind.symbolic.time.ExactInTime;
import downwind.symbolic.time.OneStep;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads and checks what [scheme] says besides its method: the degrees, the data and the time stepping. */
final class SchemeReader {
    private static final int MAX_NONLINEAR_ORDER = 6;
    private static final double MAX_WEIGHT = 1e100;
    // Steps times cells from which a run takes minutes.
    private static final double LONG_RUN = 2e10;
    // The same for Taylor steps times unknowns. Each has some 30 terms.
    private static final double LONG_SERIES = 2e9;
    // Past a shock there are at least two runs, of 17 nonlinear stages a step, and they may need double-double.
    private static final double MANY_STEPS_PAST_A_SHOCK = 4000;

    private final Section section;
    private final Problem problem;
    private final Equation equation;
    private final Meshes meshes;
    private final Method method;
    private final FormBuilder forms;
    private final TimeMethod time;
    private final List<String> warnings;

    SchemeReader(
            Section section,
            Problem problem,
            Meshes meshes,
            Method method,
            FormBuilder forms,
            Folder folder,
            List<String> warnings) {
        this.section = section;
        this.problem = problem;
        this.meshes = meshes;
        this.method = method;
        this.forms = forms;
        this.warnings = warnings;
        equation = problem.equation();
        section.refuseIf(
                problem.dimension() == 1 || problem.boundary() != Boundary.INFLOW,
                "inflow_data",
                "is for an inflow boundary in two dimensions only");
        Optional<TimeLayout> layout = section.get("time_layout", value -> TimeLayout.named(Section.text(value)));
        time = section.get("time", Section::text)
                .filter(name -> !name.equalsIgnoreCase("exact"))
                .map(name -> section.blame("time", () -> timeMethod(name, folder, layout)))
                .orElse(new ExactInTime());
        section.refuseIf(time instanceof ExactInTime, "time_layout", "needs a file in 'time'");
        if (time instanceof Tableau tableau) {
            section.refuseIf(
                    tableau.isPolynomial() && !isLinearAndAutonomous(),
                    "time",
                    "a stability polynomial tells the step of a linear problem only,"
                            + " with no source, boundary data or limiter; give the method's own coefficients");
            section.refuseIf(tableau.order() == 0, "time", "the method is inconsistent: its weights do not sum to 1");
            tableau.warning().map(SchemeReader::asKey).ifPresent(warnings::add);
            if (tableau.roundingDefect() > 0) {
                // A warning is a clause, to which the report gives its full stop.
                tableau.roundingNote().ifPresent(note -> warnings.add("t" + note.substring(1, note.length() - 1)));
            }
        }
    }

    private static TimeMethod timeMethod(String name, Folder folder, Optional<TimeLayout> layout) {
        try {
            TableOptions options =
                    folder.codePage().map(TableOptions.DETECT::withEncoding).orElse(TableOptions.DETECT);
            return TimeMethod.find(name, folder.path(), options, layout);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(asKey(e.getMessage()), e);
        }
    }

    /** The reader's advice names the option of the commands. */
    private static String asKey(String message) {
        return message.replace("--time-layout", "time_layout (the key for --time-layout)");
    }

    private boolean isLinearAndAutonomous() {
        boolean hasBoundaryData = !problem.isPeriodic() && problem.boundary() != Boundary.OUTFLOW;
        return equation.isLinearInUnknown() && !equation.hasSource() && !hasBoundaryData && !section.has("tvb");
    }

    static List<Integer> degrees(Section section) {
        return section.require("degrees", value -> section.wholes(value, "a degree", 0, Limits.SCHEME_DEGREE));
    }

    List<Scheme> schemes() {
        return degrees(section).stream()
                .map(this::scheme)
                .map(this::checked)
                .map(this::withStep)
                .toList();
    }

    private Scheme scheme(int degree) {
        FormBuilder.Built built = forms.at(degree);
        TimeMethod stepping = stepping(built.form(), degree);
        Discretisation discretisation = section.blame(
                method.key(),
                () -> built.form().on(method.cells().apply(degree)).real());
        List<Projection> kinds = List.of(Projection.values());
        Projection projection = section.choice("projection", kinds).orElse(Projection.L2);
        int level = section.get("level", value -> section.whole(value, "the level", 0, Limits.SCHEME_DEGREE))
                .orElse(degree);
        Map<String, List<Trace>> traces = Scheme.traces(problem, discretisation);
        return new Scheme(
                built.title(),
                discretisation,
                traces,
                !(stepping instanceof OneStep) && LawForms.isClassical(problem, discretisation, traces),
                projection,
                Math.min(degree, level),
                section.get("correction_weight", value -> section.formula(value, "p", "k"))
                        .orElse(Formula.ONE),
                section.choice("inflow_data", kinds).orElse(projection),
                section.choice("numerical_flux", List.of(Scheme.NumericalFlux.values()))
                        .orElse(Scheme.NumericalFlux.GODUNOV),
                section.get("tvb", section::atLeastZero),
                stepping,
                section.get("step", value -> section.formula(value, "h", "hmin", "k"))
                        .orElse(Formula.ZERO),
                section.choice("last_step", List.of(LastStep.values())).orElse(LastStep.SHORTENED));
    }

    /** That of 'time', unless the method has its own. */
    private TimeMethod stepping(Form form, int degree) {
        Optional<LaxWendroff> words = method.words().map(each -> each.apply(degree));
        if (words.isEmpty() && !form.isOneStep() && !method.key().equals("update")) {
            return time;
        }
        String kind = words.isPresent() ? "the Lax-Wendroff methods" : "one-step schemes";
        section.refuseIf(
                true,
                "time",
                kind + " have their own time stepping; give " + (words.isPresent() ? "'order' and " : "") + "'step'");
        if (!section.has("step")) {
            throw section.refuse(method.key(), kind + " need 'step', such as \"0.01*h\"");
        }
        if (words.isEmpty()) {
            section.refuseIf(
                    equation.hasSource(),
                    method.key(),
                    "a typed one-step scheme has no rule for a source, and this problem needs one");
            return new OneStep(1, words);
        }
        int most = equation.isLinear()
                ? Limits.TIME_ORDER
                : problem.scalar().isPresent() ? MAX_NONLINEAR_ORDER : MAX_NONLINEAR_ORDER - 2;
        return new OneStep(
                section.blame(
                        "order",
                        () -> Limits.require(
                                "the time order for this flux", words.get().order(), 1, most)),
                words);
    }

    private Scheme checked(Scheme scheme) {
        obstacle(scheme.projection(), problem, scheme).ifPresent(cause -> section.refuseIf(true, "projection", cause));
        obstacle(scheme.inflowData(), problem, scheme).ifPresent(cause -> section.refuseIf(true, "inflow_data", cause));
        checkWeights(scheme);
        CorrectionRules.warning(problem, scheme, meshes).ifPresent(warnings::add);
        for (String key : List.of("step", "last_step", "tvb")) {
            section.refuseIf(
                    scheme.isExactInTime(),
                    key,
                    "needs a method in 'time', such as ssprk3; the default, exact, chooses its own steps");
        }
        boolean implicit = scheme.isImplicit();
        section.refuseIf(
                implicit && problem.dimension() > 1 && !equation.isLinear(),
                "time",
                "in two dimensions, implicit methods are for linear problems only");
        section.refuseIf(implicit, "tvb", "the limiter needs an explicit method");
        section.refuseIf(
                scheme.degree() > 2 || problem.dimension() > 1 || !meshes.isUniform(),
                "tvb",
                "the limiter is for degrees 1 and 2 on a uniform mesh in one dimension");
        section.refuseIf(
                !(equation instanceof ConservationLaw),
                "tvb",
                "the limiter is for a scalar conservation law and for the Euler system");
        boolean hasOwnFlux = equation.hasConstantWind() && !scheme.hasRadauError();
        section.refuseIf(hasOwnFlux, "numerical_flux", "this form has its own fluxes");
        if (hasOwnFlux && problem.boundary().isMixed()) {
            throw section.refuse(
                    method.key(),
                    Suggestions.word(problem.boundary()) + " is for alternating LDG; choose boundary = \"exact\"");
        }
        if (problem.boundary() == Boundary.DIRICHLET) {
            DirichletEnds.obstacle(scheme.discretisation()).ifPresent(cause -> {
                throw section.refuse(
                        method.key(),
                        "this form has no rule for dirichlet ends, since " + cause + "; choose boundary = \"exact\"");
            });
        }
        if (problem.boundary().isMixed()
                && !problem.isGiven(0, 0, scheme.sides().get(0))) {
            throw section.refuse(
                    method.key(), Suggestions.word(problem.boundary()) + " needs the trace of u from the other side");
        }
        if (scheme.isExactInTime()
                && !equation.isLinearInUnknown()
                && problem.scalar().isEmpty()
                && problem.isSingular()) {
            throw section.refuse(
                    "time",
                    "a nonlinear system with jumps needs a method such as ssprk3, "
                            + "and for degrees 1 and 2 the limiter 'tvb'");
        }
        return scheme;
    }

    private void checkWeights(Scheme scheme) {
        section.refuseIf(
                scheme.projection() != Projection.CORRECTED, "correction_weight", "needs projection = \"corrected\"");
        for (int p = 1; p <= scheme.level(); p++) {
            section.refuseIf(
                    !(Math.abs(scheme.correctionWeight(p).hi()) <= MAX_WEIGHT),
                    "correction_weight",
                    "is no real number up to 1e100 in size at p = " + p + " and k = " + scheme.degree());
        }
    }

    private Scheme withStep(Scheme scheme) {
        if (scheme.isExactInTime()
                && problem.dimension() > 1
                && scheme.discretisation().hasStiffPart()) {
            checkSeries(scheme);
            return scheme;
        }
        if (scheme.isExactInTime()) {
            // About (k+1)(k+2)/3 steps pass while the wind crosses a cell. With stiff terms, the steps may be implicit.
            double speed = scheme.discretisation().hasStiffPart() ? 0 : problem.fastestWind();
            int k = scheme.degree();
            double narrowest =
                    meshes.unperturbed().of(meshes.finest()).narrowest().hi();
            double perUnitTime = (k + 1) * (k + 2) * speed / 3 / narrowest;
            checkSteps("time", perUnitTime, meshes.finest());
            boolean isLong = perUnitTime * problem.finalTime().doubleValue() > MANY_STEPS_PAST_A_SHOCK;
            if (isLong && !equation.isLinearInUnknown() && problem.isRough()) {
                warnings.add("degree " + k + " may take a minute or more to be exact in time past a shock; "
                        + "a method in 'time', such as rk4, is much faster");
            }
            return scheme;
        }
        Scheme stepped = section.has("step") ? scheme : withSafeStep(scheme);
        for (int cells : meshes.cells()) {
            double dt = stepped.step(meshes.of(cells)).hi();
            if (!(dt > 0 && Double.isFinite(dt))) {
                throw section.refuse("step", "is " + (float) dt + " on " + cells + " cells; it must be positive");
            }
            checkSteps("step", 1 / dt, cells);
        }
        return stepped;
    }

    /** In the plane a stiff form may have only the Taylor series, whose steps resolve its fastest mode. */
    private void checkSeries(Scheme scheme) {
        int cells = meshes.finest();
        double steps = ExactMethod.seriesSteps(problem, scheme, meshes.of(cells));
        String count = String.format(
                Locale.ROOT,
                "degree %d takes about %.0e steps on %d cells to be exact in time",
                scheme.degree(),
                steps,
                cells);
        String remedy = "; an implicit method in 'time' takes fewer";
        if (steps > Plan.MAX_STEPS) {
            throw section.refuse("time", count + ", and the limit is 1e9" + remedy);
        }
        if (steps * cells * cells * scheme.discretisation().size() > LONG_SERIES) {
            warnings.add(count + ", which will take minutes or more" + remedy);
        }
    }

    private void checkSteps(String key, double perUnitTime, int cells) {
        double steps = perUnitTime * problem.finalTime().doubleValue();
        String count = String.format(Locale.ROOT, "the final time takes about %.0e steps on %d cells", steps, cells);
        if (steps > Plan.MAX_STEPS) {
            throw section.refuse(key, count + "; the limit is 1e9");
        }
        if (steps * Math.max(200, Math.pow(cells, problem.dimension())) > LONG_RUN && cells == meshes.finest()) {
            warnings.add(count + ", which will take minutes or more");
        }
    }

    /** Why a projection does not exist for this problem, if it does not. */
    static Optional<String> obstacle(Projection projection, Problem problem, Scheme scheme) {
        Equation equation = problem.equation();
        boolean totalDegree = !scheme.isTensorProduct();
        if (projection != Projection.L2
                && (totalDegree || (!equation.isLinear() && problem.scalar().isEmpty()))) {
            return Optional.of((totalDegree ? "P^k" : "a nonlinear system")
                    + " has no Gauss-Radau projection; only l2 is defined");
        }
        return projection == Projection.CORRECTED ? CorrectionRules.obstacle(problem, scheme) : Optional.empty();
    }

    private Scheme withSafeStep(Scheme scheme) {
        Formula step = SafeStep.of(problem, scheme, meshes)
                .orElseThrow(() -> section.refuse("time", "needs 'step', since no step is stable"));
        warnings.add("no step is given, so degree " + scheme.degree() + " takes " + step
                + ", at most half of what is stable on each mesh");
        return scheme.withStep(step);
    }
}

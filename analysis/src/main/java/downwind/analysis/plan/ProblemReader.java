package downwind.analysis.plan;

import downwind.numeric.mesh.Mesh;
import downwind.numeric.problem.Boundary;
import downwind.numeric.problem.Equation;
import downwind.numeric.problem.Interval;
import downwind.numeric.problem.Probe;
import downwind.numeric.problem.Problem;
import downwind.numeric.problem.Profile;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads and checks [problem]. */
final class ProblemReader {
    // A solution that misses being periodic by more than this share of its size leaves few errors above that gap.
    private static final double NEARLY_PERIODIC = 1e-6;

    private enum Unknowns {
        SCALAR,
        EULER
    }

    private final Section section;
    private final Equation equation;
    private final List<Interval> domain;
    private final String dataKey;
    private double mismatch;

    ProblemReader(Section section) {
        this.section = section;
        boolean euler =
                section.choice("equation", List.of(Unknowns.values())).orElse(Unknowns.SCALAR) == Unknowns.EULER;
        for (String key : euler ? List.of("flux", "diffusion") : List.of("gamma", "left", "right")) {
            if (section.has(key)) {
                throw section.refuse(
                        key,
                        euler
                                ? "the Euler system has its own flux, and no diffusion"
                                : "is for equation = \"euler\" only");
            }
        }
        List<Interval> intervals = section.require("domain", section::intervals);
        equation = euler ? euler() : scalar(intervals.size());
        if (intervals.isEmpty() || intervals.size() > equation.dimension() || equation.dimension() > 2) {
            throw section.refuse(
                    "domain",
                    "needs one interval, or one for each of the two fluxes of a scalar equation in two dimensions");
        }
        domain = intervals.size() == 1 ? Collections.nCopies(equation.dimension(), intervals.get(0)) : intervals;
        List<String> given =
                Stream.of("exact", "initial", "left").filter(section::has).toList();
        if (given.isEmpty()) {
            throw new InvalidInputException("[problem] needs the key 'exact' or the key 'initial'");
        }
        dataKey = given.get(0);
        if (given.size() > 1 && section.has("left")) {
            throw section.refuse(
                    "left", "the states of a Riemann problem are its initial data; leave out '" + dataKey + "'");
        }
    }

    private Equation euler() {
        Formula gamma = section.get("gamma", section::constant).orElse(Formula.parse("1.4"));
        if (!(gamma.doubleValue() > 1)) {
            throw section.refuse("gamma", "must be above 1");
        }
        return Equation.euler(gamma);
    }

    private Equation scalar(int intervals) {
        List<Formula> flux = section.get(
                        "flux",
                        value -> Section.items(value).stream()
                                .map(item -> section.formula(item, "u"))
                                .toList())
                .orElse(Collections.nCopies(Math.max(1, intervals), Formula.ZERO));
        if (flux.isEmpty() || flux.size() > 2) {
            throw section.refuse("flux", "needs one formula, or two in two dimensions");
        }
        Equation scalar = Equation.scalar(
                flux, section.get("diffusion", section::atLeastZero).orElse(Formula.ZERO));
        if (flux.size() == 2 && !scalar.isLinear()) {
            throw section.refuse("flux", "in two dimensions each flux must be a constant times u");
        }
        if (scalar.isLinear()
                && IntStream.range(0, flux.size())
                        .anyMatch(axis -> !Double.isFinite(scalar.velocity(axis).doubleValue()))) {
            throw section.refuse("flux", "the velocity is not a real number");
        }
        return scalar;
    }

    Problem problem() {
        Boundary boundary = section.choice("boundary", List.of(Boundary.values()))
                .orElse(section.has("left") ? Boundary.OUTFLOW : Boundary.PERIODIC);
        Formula end = section.require("final_time", section::atLeastZero);
        List<Formula> source =
                section.get("source", value -> formulas(value, true)).orElse(equation.source());
        List<Formula> data = dataKey.equals("left")
                ? riemann()
                : conserved(section.require(dataKey, value -> formulas(value, dataKey.equals("exact"))));
        Probe probe = new Probe(domain, end.doubleValue());
        requireReal(dataKey, "", data, probe);
        requireReal("source", "", source, probe);
        Problem problem = section.blame(
                dataKey,
                () -> dataKey.equals("exact")
                        ? Problem.solvedBy(equation, domain, boundary, end, data)
                        : Problem.startingFrom(equation.withSource(source), domain, boundary, end, data));
        requireReal(
                "flux",
                "",
                equation.flux().get(0).stream().map(f -> equation.at(f, data)).toList(),
                probe);
        if (dataKey.equals("exact")) {
            checkAgainstExact(problem, source);
        }
        checkBoundary(problem);
        if (problem.isSingular()
                || source.stream().anyMatch(s -> !Profile.singularParts(s).isEmpty())) {
            checkSingularities(problem);
        }
        if (!equation.isScalar()
                && !(problem.range(Formula.variable("rho")).least() > 0
                        && problem.range(Equation.pressure(Objects.requireNonNull(equation.gamma())))
                                        .least()
                                > 0)) {
            throw section.refuse(dataKey, "the density and the pressure must be positive");
        }
        return problem;
    }

    /** By how much the exact solution misses being periodic. */
    double mismatch() {
        return mismatch;
    }

    private List<Formula> formulas(Object value, boolean withTime) {
        String[] variables = Stream.concat(
                        Mesh.COORDINATES.stream().limit(equation.dimension()),
                        Stream.of("t").limit(withTime ? 1 : 0))
                .toArray(String[]::new);
        List<Formula> formulas = Section.items(value).stream()
                .map(item -> section.formula(item, variables))
                .toList();
        if (formulas.size() != equation.unknowns().size()) {
            throw new InvalidInputException(
                    equation.isScalar()
                            ? "needs one formula"
                            : "needs three entries, as in [density, velocity, pressure]");
        }
        return formulas;
    }

    private List<Formula> conserved(List<Formula> primitive) {
        return equation.gamma() == null ? primitive : Equation.conserved(equation.gamma(), primitive);
    }

    /** The jump is in the middle of the domain. */
    private List<Formula> riemann() {
        List<Formula> left = conserved(section.require("left", value -> formulas(value, false)));
        List<Formula> right = conserved(section.require("right", value -> formulas(value, false)));
        Formula step = Formula.variable("x")
                .subtract(domain.get(0).from().add(domain.get(0).to()).multiply(Rational.HALF))
                .apply(Elementary.STEP);
        return IntStream.range(0, left.size())
                .mapToObj(
                        c -> left.get(c).add(right.get(c).subtract(left.get(c)).multiply(step)))
                .toList();
    }

    private void requireReal(String key, String subject, List<Formula> formulas, Probe probe) {
        if (formulas.stream().anyMatch(formula -> !(probe.range(formula).size() < 1e100) || probe.hasPole(formula))) {
            throw section.refuse(
                    key, subject + "is not real and finite (below 1e100) on the whole domain up to the final time");
        }
    }

    private void checkAgainstExact(Problem problem, List<Formula> source) {
        List<Formula> exact = problem.data();
        List<Formula> initial = section.get("initial", value -> conserved(formulas(value, false)))
                .orElse(problem.initial());
        requireReal("exact", "has a derivative that ", problem.equation().source(), problem.probe());
        for (int c = 0; c < exact.size(); c++) {
            if (!problem.probe()
                    .cancels(List.of(initial.get(c), problem.initial().get(c).negate()), 1e-13)) {
                throw section.refuse("initial", "differs from the exact solution at t = 0; leave it out");
            }
            List<Formula> terms = new ArrayList<>(equation.residualTerms(exact, c));
            terms.add(source.get(c).negate());
            if (section.has("source") && !problem.probe().cancels(terms, 1e-13)) {
                throw section.refuse(
                        "source",
                        "does not fit the exact solution, which needs "
                                + Suggestions.quote(
                                        problem.equation().source().get(c).toString())
                                + "; leave it out, and it is derived");
            }
        }
    }

    private void checkBoundary(Problem problem) {
        Boundary boundary = problem.boundary();
        if (boundary.isMixed() != (equation.hasDiffusion() && !problem.isPeriodic())
                || (boundary.isMixed() && problem.dimension() > 1)) {
            throw section.refuse(
                    "boundary",
                    !equation.hasDiffusion()
                            ? Suggestions.word(boundary) + " needs diffusion; without it, choose periodic or inflow"
                            : "with diffusion, choose periodic, "
                                    + "or in one dimension dirichlet-neumann or neumann-dirichlet");
        }
        if (boundary == Boundary.INFLOW && (!equation.isScalar() || !equation.hasConvection() || problem.windTurns())) {
            throw section.refuse("boundary", "inflow needs a scalar equation whose wind blows one way");
        }
        if (boundary != Boundary.PERIODIC && boundary != Boundary.OUTFLOW && problem.exact() == null) {
            throw section.refuse(
                    "boundary", "the boundary data follow from the exact solution, so [problem] needs the key 'exact'");
        }
        for (int axis = 0; axis < problem.dimension() && problem.isPeriodic(); axis++) {
            // Initial data are continued periodically, so they may jump at the ends; the wrap then counts as a jump.
            for (Formula u : dataKey.equals("exact") ? problem.data() : List.<Formula>of()) {
                checkPeriodic(problem, u, axis);
            }
        }
    }

    private void checkPeriodic(Problem problem, Formula u, int axis) {
        String x = Mesh.COORDINATES.get(axis);
        for (int order = 0; order < (problem.isSingular() ? 1 : 3); order++) {
            Formula slope = u.derivative(x, order);
            double gap = problem.probe()
                    .largest(slope.substitute(x, domain.get(axis).from())
                            .subtract(slope.substitute(x, domain.get(axis).to())));
            double size = problem.probe().range(slope).size();
            if (!(gap <= NEARLY_PERIODIC * size)) {
                throw section.refuse(
                        "exact",
                        String.format(
                                Locale.ROOT,
                                "is not periodic in %s: %s at the two ends differ by up to %.3g; "
                                        + (problem.isSingular()
                                                ? "give 'initial' in place of 'exact', and it wraps round"
                                                : "change the domain or the boundary"),
                                x,
                                order == 0 ? "its values" : "its derivatives",
                                gap));
            }
            mismatch = order == 0
                            && gap
                                    > 1e-28
                                            * size
                                            * Math.max(1, problem.finalTime().doubleValue())
                    ? Math.max(mismatch, gap)
                    : mismatch;
        }
    }

    private void checkSingularities(Problem problem) {
        if (problem.dimension() > 1 || (dataKey.equals("exact") && equation.hasDiffusion()) || !problem.isSingular()) {
            throw section.refuse(
                    problem.isSingular() ? dataKey : "source",
                    "jumps, kinks and deltas are for the solution in one dimension, "
                            + "and with diffusion for the initial data only");
        }
        for (Formula part : problem.data().stream()
                .flatMap(u -> Profile.singularParts(u).stream())
                .toList()) {
            Formula place = part.operands().get(0);
            if (part.function() == Elementary.DELTA && !equation.isLinear()) {
                throw section.refuse(dataKey, "a delta needs a linear flux");
            }
            if (problem.exact() != null
                    && equation.isLinear()
                    && !problem.probe()
                            .cancels(
                                    List.of(
                                            place.derivative("t"),
                                            place.derivative("x").multiply(equation.velocity(0))),
                                    1e-26)) {
                throw section.refuse(
                        dataKey,
                        Suggestions.quote(part.toString()) + " does not move with the wind, so this is no solution");
            }
            for (Side end : problem.exact() == null
                    ? List.<Side>of()
                    : problem.isPeriodic()
                            ? List.of(Side.values())
                            : problem.givenEnd(0, 0).stream().toList()) {
                Probe.Range atEnd = problem.probe()
                        .range(place.substitute("x", domain.get(0).end(end)));
                if (atEnd.least() < 0
                        && atEnd.most() > 0
                        && (part.function() == Elementary.DELTA || !problem.isPeriodic())) {
                    throw section.refuse(
                            dataKey,
                            Suggestions.quote(part.toString()) + " crosses the boundary before the final time"
                                    + (problem.isPeriodic()
                                            ? "; give 'initial' in place of 'exact', and it wraps round"
                                            : ""));
                }
            }
        }
    }
}

package downwind.analysis.run;

import downwind.analysis.Result;
import downwind.analysis.Run;
import downwind.analysis.measure.CrossSection;
import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Observation;
import downwind.analysis.plan.Memory;
import downwind.analysis.plan.Plan;
import downwind.analysis.verdict.Thresholds;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.numeric.time.Solution;
import downwind.numeric.time.Solver;
import downwind.symbolic.ComputationException;
import downwind.symbolic.time.OneStep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One degree on one mesh: the run, in the precision that it needs, and what it shows. */
public final class Experiment {
    // Precision auto wants fewer digits where double-double would take more than some seconds.
    private static final int FEWEST_DIGITS = 6;
    private static final double MUCH_WORK = 1e8;
    private static final double SETTLED = 1e-11;
    private static final int MAX_REFINEMENTS = 9;
    // Past a shock the first step is already a stable one, and this bounds the work at 31 such runs.
    private static final int MAX_SLOW_REFINEMENTS = 4;
    // Steps times unknowns from which such a run takes seconds, and is not refined again.
    private static final double LONG_SLOW_RUN = 5e6;
    // Fewer unknowns than this make a step no cheaper.
    private static final int FEW_UNKNOWNS = 500;
    // The error in a shock's own cells may then still move in its fifth digit, which changes no order.
    private static final double UNSETTLED_AT_A_SHOCK = 1e-4;

    /**
     * The measures at the final time, and at each time of the history.
     *
     * @param roundOff an estimate of that in each error
     * @param timeErrors for the measures without a full prediction, a bound on what the time stepping adds
     * @param sections on the finest mesh, the signed errors along x
     * @param failure why there are none
     */
    public record Outcome(
            Map<Measure, Double> errors,
            Map<Measure, Double> roundOff,
            Map<Measure, Double> timeErrors,
            Map<Measure, Result.Flag> flags,
            List<Map<Measure, Double>> history,
            List<Run.Curve> profiles,
            Map<CrossSection, List<Double>> sections,
            Precision precision,
            long steps,
            Optional<String> failure) {
        /** Of a run that gave nothing. */
        public static Outcome failed(Precision precision, String cause) {
            return new Outcome(
                    Map.of(),
                    Map.of(),
                    Map.of(),
                    Map.of(),
                    List.of(),
                    List.of(),
                    Map.of(),
                    precision,
                    0,
                    Optional.of(cause));
        }
    }

    private record Attempt(
            Solver solver,
            Ending ending,
            Observation observation,
            Map<Measure, Double> errors,
            Map<Measure, Double> noise,
            List<Map<Measure, Double>> history) {
        Solution solution() {
            return ending.solution();
        }

        /** At a time of the history; after those, at the final time. */
        double error(Measure measure, int time) {
            return value(time < history.size() ? history.get(time) : errors, measure);
        }
    }

    private final Plan plan;
    private final Problem problem;
    private final Scheme scheme;
    private final Mesh mesh;
    private final Observer observer;
    private final List<Measure> measures;
    private final Map<Measure, Result.Flag> flags = new HashMap<>();
    private final Map<Measure, Double> timeErrors = new HashMap<>();
    private final int wantedDigits;

    private Experiment(Plan plan, Scheme scheme, int cells, int wantedDigits) {
        this.wantedDigits = wantedDigits;
        this.plan = plan;
        this.scheme = scheme;
        problem = plan.problem();
        mesh = plan.meshes().of(cells);
        measures = plan.measures(scheme.degree());
        observer = new Observer(plan, scheme, mesh);
    }

    /**
     * @param digits how many of each error's digits precision auto keeps clear of round-off
     * @param unpredicted the measures whose time error must be found by a second run
     */
    public static Supplier<Outcome> schedule(
            Workers workers, Plan plan, Scheme scheme, int cells, int digits, Predicate<Measure> unpredicted) {
        return schedule(workers, plan, scheme, cells, digits, unpredicted, ending -> {});
    }

    /** @param keeper is given the solution whose errors are reported, on the worker's thread, unless the run fails */
    public static Supplier<Outcome> schedule(
            Workers workers,
            Plan plan,
            Scheme scheme,
            int cells,
            int digits,
            Predicate<Measure> unpredicted,
            Consumer<Ending> keeper) {
        double h = plan.meshes().h(cells);
        double dt = scheme.isExactInTime()
                ? h / Math.pow(scheme.degree() + 1, 2)
                : scheme.step(Real.of(h), Real.of(h)).hi();
        double cost =
                Math.pow((double) cells * (scheme.degree() + 1), plan.problem().dimension())
                        * (100 + plan.problem().finalTime().doubleValue() / dt);
        return workers.add(
                cost * (plan.problem().equation().isLinearInUnknown() ? 1 : 100),
                Memory.of(plan, scheme, cells),
                () -> new Experiment(plan, scheme, cells, digits).outcome(unpredicted, keeper));
    }

    private Outcome outcome(Predicate<Measure> unpredicted, Consumer<Ending> keeper) {
        Precision precision = plan.precision().orElse(Precision.DOUBLE);
        try {
            Solver solver = new Solver(problem, scheme, mesh, precision);
            boolean mayWiden = plan.precision().isEmpty();
            Optional<Attempt> first =
                    mayWiden && solver.isAlwaysWide() ? Optional.empty() : Optional.of(converged(solver));
            boolean widens = mayWiden && first.map(this::needsMoreDigits).orElse(true);
            precision = widens ? Precision.DOUBLE_DOUBLE : precision;
            Attempt attempt = widens ? converged(new Solver(problem, scheme, mesh, precision)) : first.orElseThrow();
            if (!scheme.isExactInTime()
                    && !(scheme.time() instanceof OneStep)
                    && scheme.tvb().isEmpty()
                    && attempt.solution().steps() > 0
                    && measures.stream().anyMatch(unpredicted)) {
                flagTimeError(attempt, unpredicted);
            }
            Outcome outcome = observer.outcome(
                    attempt.solution(),
                    attempt.observation,
                    attempt.errors,
                    attempt.noise,
                    timeErrors,
                    flags,
                    attempt.history);
            keeper.accept(attempt.ending);
            return outcome;
        } catch (Solver.BlowUp | ComputationException e) {
            String advice = e instanceof ComputationException ? "" : adviceOnBlowUp();
            return Outcome.failed(
                    precision,
                    "degree " + scheme.degree() + ", " + mesh.axis(0).cells() + " cells: " + e.getMessage() + advice);
        }
    }

    private String adviceOnBlowUp() {
        boolean lacksLimiter = problem.isRough()
                && !problem.equation().isLinearInUnknown()
                && scheme.tvb().isEmpty();
        if (scheme.isExactInTime()) {
            return lacksLimiter ? "; a shock needs a method in 'time', such as ssprk3, and the limiter 'tvb'" : "";
        }
        return "; " + StepAdvice.stableStep(plan, scheme, mesh)
                + (lacksLimiter ? ", and a shock needs the limiter 'tvb'" : "");
    }

    private static double value(Map<Measure, Double> values, Measure measure) {
        return Objects.requireNonNull(values.get(measure));
    }

    private boolean needsMoreDigits(Attempt attempt) {
        double work = (double) attempt.solution().steps()
                * attempt.solution().u().size()
                * mesh.cells()
                * (problem.equation().isLinearInUnknown() ? 1 : 100);
        boolean timeLimitsDigits =
                scheme.isExactInTime() && attempt.solver.timeError() == Solver.TimeError.FALLS_SLOWLY;
        double digits = Math.pow(10, work < MUCH_WORK && !timeLimitsDigits ? wantedDigits : FEWEST_DIGITS);
        return measures.stream()
                .anyMatch(measure -> value(attempt.errors, measure) < digits * value(attempt.noise, measure)
                        || measure.place() == Measure.Place.POLLUTION);
    }

    /** Without a time method, the steps are halved until the measures stop changing. */
    private Attempt converged(Solver solver) {
        flags.clear();
        Attempt attempt = attempt(solver, 0);
        if (!scheme.isExactInTime()) {
            return attempt;
        }
        if (solver.timeError() == Solver.TimeError.UNKNOWN) {
            measures.forEach(measure -> flags.put(measure, Result.Flag.TIME_ERROR));
        }
        boolean isSlow = solver.timeError() == Solver.TimeError.FALLS_SLOWLY;
        for (int refinement = 1; isSlow || solver.timeError() == Solver.TimeError.FALLS; refinement++) {
            Attempt coarse = attempt;
            Attempt fine = attempt(solver, refinement);
            attempt = fine;
            BiPredicate<Measure, Double> moves = (measure, share) -> IntStream.rangeClosed(0, fine.history.size())
                    .anyMatch(i -> Math.abs(fine.error(measure, i) - coarse.error(measure, i))
                            > share * fine.error(measure, i) + 2 * value(fine.noise, measure));
            double change = Fields.maxAbs(Fields.difference(
                    fine.solution().u().toArray(Vec[]::new),
                    coarse.solution().u().toArray(Vec[]::new)));
            // A flux that switches sides is not smooth in time, so there the last digits come slowly, and six must do.
            boolean switches = problem.windTurns() && !problem.law().hasLinearFlux();
            double wanted = isSlow || (switches && refinement > 2) ? 1e-6 : SETTLED;
            if (measures.stream().noneMatch(measure -> moves.test(measure, wanted))
                    && (!measures.isEmpty() || change < 1e-8 * fine.solution().size())) {
                break;
            }
            boolean isLong = (double) fine.solution().steps()
                            * Math.max(FEW_UNKNOWNS, fine.solution().u().size() * mesh.cells())
                    > LONG_SLOW_RUN;
            if (isSlow ? refinement == MAX_SLOW_REFINEMENTS || isLong : refinement == MAX_REFINEMENTS) {
                measures.stream()
                        .filter(measure -> moves.test(measure, isSlow ? UNSETTLED_AT_A_SHOCK : 1e-6))
                        .forEach(measure -> flags.put(measure, Result.Flag.TIME_ERROR));
                break;
            }
        }
        return attempt;
    }

    /**
     * A doubled step is the cheaper test, and changes an error by at least what the step adds. Only if that is much, or
     * the doubled step is unstable, is the step halved, which takes away at least half.
     */
    private void flagTimeError(Attempt attempt, Predicate<Measure> unpredicted) {
        List<Measure> open = measures.stream().filter(unpredicted).toList();
        Function<Attempt, Map<Measure, Double>> changes = other -> open.stream()
                .collect(Collectors.toMap(
                        measure -> measure,
                        measure -> Math.abs(value(other.errors, measure) - value(attempt.errors, measure))));
        BiPredicate<Measure, Double> isSmall =
                (measure, change) -> change <= Thresholds.TIME_SHARE * value(attempt.errors, measure);
        Map<Measure, Double> doubled = withDoubledStep(attempt).map(changes).orElse(Map.of());
        if (!doubled.isEmpty() && open.stream().allMatch(measure -> isSmall.test(measure, value(doubled, measure)))) {
            timeErrors.putAll(doubled);
            return;
        }
        changes.apply(attempt(attempt.solver, 1)).forEach((measure, change) -> {
            timeErrors.put(measure, 2 * change);
            if (!isSmall.test(measure, change)) {
                flags.put(measure, Result.Flag.TIME_ERROR);
            }
        });
    }

    /** None if the run has too few steps to show the change, or blows up. */
    private Optional<Attempt> withDoubledStep(Attempt attempt) {
        try {
            return attempt.solution().steps() > 3 ? Optional.of(attempt(attempt.solver, -1)) : Optional.empty();
        } catch (Solver.BlowUp unstable) {
            return Optional.empty();
        }
    }

    private Attempt attempt(Solver solver, int refinement) {
        Real end = Real.from(problem.finalTime());
        boolean drifts = measures.stream().anyMatch(measure -> measure.subject() == Measure.Subject.DRIFT);
        List<Real> times = new ArrayList<>(plan.history());
        times.addAll(drifts ? List.of(end, end.multiply(2)) : List.of(end));
        List<Solution> solutions = solver.run(times, refinement);
        Solution solution = solutions.get(plan.history().size());
        Solution last = solutions.get(solutions.size() - 1);
        Observation observation = new Observation(problem, scheme, plan.conventions(), solution, last);
        double noise = observer.roundOff(last) + solver.amplifiedRoundOff(last);
        return new Attempt(
                solver,
                new Ending(solution, noise, refinement),
                observation,
                observer.errors(observation, solution, noise),
                observer.amplified(noise),
                solutions.subList(0, plan.history().size()).stream()
                        .map(earlier -> observer.errors(observer.of(earlier), earlier, noise))
                        .toList());
    }
}

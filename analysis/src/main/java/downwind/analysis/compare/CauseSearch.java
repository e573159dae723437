package downwind.analysis.compare;

import downwind.analysis.MeasuredSolutions.Cause;
import downwind.analysis.MeasuredSolutions.Change.Kind;
import downwind.analysis.compare.VariantRuns.Tried;
import downwind.analysis.measure.Numbers;
import downwind.analysis.plan.Plan;
import downwind.analysis.plan.StudyKeys;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.numeric.time.Solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks for a variant of the study that gives a user's solution on one mesh. Each round makes the one change that
 * brings the study nearest to it, since a code may differ in several ways.
 */
final class CauseSearch {
    private static final int MOST_CHANGES = 3;
    // A change is kept for the next round if it leaves at most this share of the distance.
    private static final double NEARER = 0.9;
    // One that gains this factor has no rival, and ends its round.
    private static final double DECISIVE = 1000;
    // A variant is named if it is this much nearer. One that is only of the same kind as the cause gains less.
    private static final double FAR_NEARER = 30;
    // On fewer cells there are so few coefficients that some variant comes near by chance.
    private static final int FEWEST_CELLS = 4;
    // Each shift of the cells is tried, and that takes the square of their number.
    private static final int MOST_SHIFTS = 1000;

    private final SolutionFiles files;
    private final UserRun run;
    private final VariantRuns runs;
    private final Tried unchanged;
    // The guesses of one group exclude each other.
    private final List<List<Guess>> groups = new ArrayList<>();

    CauseSearch(StudyKeys keys, Plan plan, SolutionFiles files, UserRun run) {
        this.files = files;
        this.run = run;
        Scheme scheme = files.scheme();
        runs = new VariantRuns(run, files.fields());
        // The variants take from the keys only the scheme in space, so all that might refuse one is taken out.
        StudyKeys bare = keys.evenWithoutMeasures()
                .with("scheme", "degrees", String.valueOf(scheme.degree()))
                .with("mesh", "cells", String.valueOf(run.given().cells()))
                .with("report", "measures", "l2")
                .without("report", "history", "pointwise")
                .without("scheme", "projection", "correction_weight");
        Variant study = new Variant(
                Measurable.isSolved(plan) ? bare : bare.without("report", "measures"),
                plan.problem(),
                scheme,
                space -> Solver.projectedData(plan.problem(), scheme, space),
                run.solution().time(),
                run.given().solution().coefficients(),
                List.of());
        unchanged = runs.of(study, Metric.modes(run.ours().orElseThrow().solution(), files.fields()));
        SpaceVariants inSpace = new SpaceVariants(plan, scheme, runs);
        TimeVariants inTime = new TimeVariants(plan, scheme, runs);
        groups.add(readings(plan));
        groups.add(inSpace.initialData());
        if (!plan.problem().finalTime().isZero()) {
            groups.addAll(List.of(inSpace.quadrature(), inSpace.flux(), inTime.stepping(), inTime.finalTime()));
        }
    }

    /** Whether some variants were left out for their cost. */
    boolean ranOut() {
        return runs.ranOut();
    }

    Optional<Cause> find() {
        Tried current = unchanged;
        Tried named = unchanged;
        for (int round = 0; round < MOST_CHANGES && !runs.matches(current); round++) {
            Optional<Tried> next = improve(current);
            if (next.isEmpty()) {
                break;
            }
            // A last change that gains little is no evidence, unless it leaves only round-off.
            named = next.get().explains(current) || runs.matches(next.get()) ? next.get() : named;
            current = next.get();
        }
        return Optional.of(named)
                .filter(found -> FAR_NEARER * found.distance() < unchanged.distance())
                .filter(found -> runs.matches(found) || run.given().cells() >= FEWEST_CELLS)
                .map(found -> new Cause(
                        found.variant().changes(), run.given().cells(), found.distance(), runs.matches(found)));
    }

    /** Makes the best change, and takes its group out of the search. */
    private Optional<Tried> improve(Tried current) {
        Optional<Tried> best = Optional.empty();
        int bestGroup = 0;
        for (int group = 0; group < groups.size(); group++) {
            for (Guess guess : groups.get(group)) {
                double toBeat = best.map(Tried::distance).orElse(NEARER * current.distance());
                boolean isDecided = best.filter(runs::matches).isPresent() || DECISIVE * toBeat < current.distance();
                Optional<Tried> nearer =
                        isDecided ? Optional.empty() : guess.from(current).filter(tried -> tried.distance() < toBeat);
                if (nearer.isPresent()) {
                    best = nearer;
                    bestGroup = group;
                }
            }
        }
        if (best.isPresent()) {
            groups.remove(bestGroup);
        }
        return best;
    }

    /** These need no run. A wrong reading is far off, so one that gains little is not kept. */
    private List<Guess> readings(Plan plan) {
        List<Guess> guesses = new ArrayList<>();
        for (String option : files.otherReadings()) {
            guesses.add(from -> files.reread(run.given(), option)
                    .map(target -> runs.of(from.variant().withTarget(target), from.solution()))
                    .filter(found -> found.explains(from))
                    .map(found -> found.noting(Kind.READING, "a file that needs " + option)));
        }
        boolean isRing = plan.problem().dimension() == 1
                && plan.problem().isPeriodic()
                && plan.meshes().isUniform();
        if (isRing && run.given().cells() <= MOST_SHIFTS) {
            guesses.add(this::shifted);
        }
        return guesses;
    }

    /** The same periodic solution on a domain that starts elsewhere. */
    private Optional<Tried> shifted(Tried from) {
        Mesh mesh = runs.mesh();
        return IntStream.range(1, mesh.cells())
                .mapToObj(shift -> {
                    List<Vec> moved = new ArrayList<>();
                    for (Vec mode : from.variant().target()) {
                        moved.add(mode.blank());
                        mesh.shift(0, -shift, mode, moved.get(moved.size() - 1));
                    }
                    String start = Numbers.plain(mesh.axis(0).node(shift).hi());
                    return runs.of(from.variant().withTarget(moved), from.solution())
                            .noting(Kind.READING, "a domain that starts at x = " + start + ", or a period from there");
                })
                .min(Comparator.comparingDouble(Tried::distance))
                .filter(found -> found.explains(from));
    }
}

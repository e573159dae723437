package downwind.analysis.compare;

import downwind.analysis.MeasuredSolutions.Change;
import downwind.analysis.plan.Plan;
import downwind.analysis.plan.StudyKeys;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.time.OneStep;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The study on one mesh with some changes, and the user's coefficients that it is set against.
 *
 * @param keys those that give the problem and the scheme in space
 * @param start the initial data
 * @param target the user's solution, which another reading changes
 */
record Variant(
        StudyKeys keys,
        Problem problem,
        Scheme scheme,
        Function<Space, Vec[]> start,
        Real time,
        List<Vec> target,
        List<Change> changes) {
    /** With another value of a key of [scheme]. Empty if the study refuses that. */
    Optional<Variant> withKey(String key, String value) {
        StudyKeys others = keys.with("scheme", key, value);
        try {
            Plan plan = others.plan();
            Scheme other = plan.schemes().get(0);
            // A one-step scheme holds its time stepping in its own terms.
            Scheme timed =
                    (other.time() instanceof OneStep ? other : other.withTime(scheme.time())).withStep(scheme.step());
            return Optional.of(new Variant(others, plan.problem(), timed, start, time, target, changes));
        } catch (InvalidInputException refused) {
            return Optional.empty();
        }
    }

    Variant withScheme(Scheme other) {
        return new Variant(keys, problem, other, start, time, target, changes);
    }

    Variant withStart(Function<Space, Vec[]> other) {
        return new Variant(keys, problem, scheme, other, time, target, changes);
    }

    Variant withTime(Real other) {
        return new Variant(keys, problem, scheme, start, other, target, changes);
    }

    Variant withTarget(List<Vec> other) {
        return new Variant(keys, problem, scheme, start, time, other, changes);
    }

    /** Names the change that was just made. */
    Variant noting(Change.Kind kind, String description) {
        List<Change> all = Stream.concat(changes.stream(), Stream.of(new Change(kind, description)))
                .toList();
        return new Variant(keys, problem, scheme, start, time, target, all);
    }
}

package downwind.analysis.compare;

import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.numeric.array.Real;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.form.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The part of a study that final solutions can answer.
 *
 * @param plan at one degree, on the meshes of the files, and with the measures that they allow
 * @param notes a sentence for each thing that is left out, or derived
 */
record Measurable(Plan plan, List<String> notes) {
    static Measurable of(Plan study, SolutionFiles files) {
        Scheme scheme = files.scheme();
        List<Integer> cells =
                files.all().stream().map(SolutionFiles.Given::cells).toList();
        boolean plotted = study.pointwise()
                && files.fields().contains(scheme.discretisation().unknowns().get(0));
        Plan onFiles = study.only(scheme).atFinalTime(plotted).on(cells, study.measures());
        List<String> notes = new ArrayList<>();
        List<Measure> kept = new ArrayList<>();
        for (Measure measure : study.measures(scheme.degree())) {
            obstacle(onFiles, measure, files.fields())
                    .ifPresentOrElse(
                            cause -> notes.add(measure.name() + " is left out: " + cause + "."),
                            () -> kept.add(measure));
        }
        if (!study.history().isEmpty()) {
            notes.add("The history is left out: it needs the solutions at earlier times.");
        }
        if (!isSolved(study)) {
            notes.add("The exact solution is not known, so there are no errors and no verdicts.");
        }
        kept.stream()
                .filter(Measure::isOfAuxiliary)
                .map(measure -> measure.variable().name())
                .distinct()
                .forEach(name -> notes.add(name + " is computed from your solution, by the study's scheme."));
        return new Measurable(onFiles.on(cells, List.copyOf(kept)), List.copyOf(notes));
    }

    static boolean isSolved(Plan plan) {
        return plan.problem().solutionAt(Real.from(plan.problem().finalTime())).isPresent();
    }

    private static Optional<String> obstacle(Plan plan, Measure measure, List<String> fields) {
        if (measure.subject() == Measure.Subject.DRIFT) {
            return Optional.of("it needs the solution at twice the final time");
        }
        if (measure.place() == Measure.Place.POLLUTION) {
            return Optional.of("it needs a second run of your code, without the jumps and deltas");
        }
        List<String> unread = needed(measure, plan.schemes().get(0))
                .filter(field -> !fields.contains(field))
                .distinct()
                .toList();
        if (!unread.isEmpty()) {
            return Optional.of("it needs " + String.join(" and ", unread) + ", which --variable does not name");
        }
        try {
            return plan.obstacle(measure).map(cause -> "it " + cause);
        } catch (InvalidInputException tooCoarse) {
            return Optional.of("on " + plan.meshes().cells().get(0) + " cells, " + tooCoarse.getMessage());
        }
    }

    /** The unknowns that a measure reads. A trace may hold other fields, and an auxiliary may hold any. */
    private static Stream<String> needed(Measure measure, Scheme scheme) {
        List<String> unknowns = scheme.discretisation().unknowns();
        return measure.variable().fields().stream()
                .flatMap(field -> measure.place() == Measure.Place.NODES
                        ? scheme.trace(field, 0).parts().stream().map(Trace.Part::field)
                        : Stream.of(field))
                .flatMap(field -> unknowns.contains(field) ? Stream.of(field) : unknowns.stream());
    }
}

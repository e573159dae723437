package downwind.analysis.compare;

import downwind.analysis.Result;
import downwind.analysis.Verdict;
import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Numbers;
import downwind.analysis.run.Assessment;
import downwind.analysis.run.Comparison;
import downwind.analysis.run.Experiment;
import downwind.analysis.verdict.Floor;
import downwind.analysis.verdict.Judgement;
import downwind.analysis.verdict.Obstacle;
import downwind.analysis.verdict.Origin;
import downwind.analysis.verdict.Sample;
import downwind.analysis.verdict.Slopes;
import downwind.analysis.verdict.Thresholds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The verdicts on a user's solutions. Errors that are those of our runs, but for noise, are judged as ours are. Any
 * others are judged as another code's table is: they need only tend to the predicted ones.
 *
 * @param ours our runs beside the theory, mesh by mesh as theirs
 */
record UserVerdicts(Assessment ours, List<UserRun> theirs, Diagnosis diagnosis) {
    // A gap whose share of the error grows at this order in 1/h is a term of lower order.
    private static final double GAINS = Thresholds.SAME_ORDER;
    // An error this many times ours, from a difference that does not fall with h, has no order at all.
    private static final double STALLED = 1000;
    // Within this factor of ours, an error is as much that of the time stepping as ours is.
    private static final double ALIKE = 3;

    /** Empty if our run did not end. */
    static Optional<Gap> gap(UserRun run, Experiment.Outcome our, Measure measure) {
        return Optional.ofNullable(our.errors().get(measure))
                .map(error -> new Gap(
                        run.given().cells(),
                        run.error(measure),
                        error,
                        Math.max(run.roundOff(measure), our.roundOff().getOrDefault(measure, 0.0))));
    }

    private Optional<Gap> gap(int mesh, Measure measure) {
        return gap(theirs.get(mesh), ours.pairs().get(mesh).observed(), measure);
    }

    /** Their outcomes in place of ours. */
    Assessment assessment() {
        List<Measure> measures = List.copyOf(ours.limits().keySet());
        Map<Measure, Floor> floors = measures.stream().collect(Collectors.toMap(measure -> measure, this::floor));
        List<Assessment.Pair> pairs = new ArrayList<>();
        for (int mesh = 0; mesh < theirs.size(); mesh++) {
            UserRun run = theirs.get(mesh);
            Map<Measure, Double> roundOff = new HashMap<>();
            Map<Measure, Double> timeErrors = new HashMap<>();
            Map<Measure, Result.Flag> flags = new HashMap<>();
            for (Measure measure : measures) {
                double unseen = gap(mesh, measure)
                        .filter(gap -> gap.isAboveRoundOff() && !gap.isVisible())
                        .map(Gap::size)
                        .orElse(0.0);
                roundOff.put(measure, run.roundOff(measure) + unseen);
                timeErrors.put(measure, timeError(mesh, measure));
                flag(mesh, measure, Objects.requireNonNull(floors.get(measure)))
                        .ifPresent(flag -> flags.put(measure, flag));
            }
            Assessment.Pair pair = ours.pairs().get(mesh);
            pairs.add(new Assessment.Pair(pair.cells(), run.outcome(roundOff, timeErrors, flags), pair.predicted()));
        }
        return ours.with(pairs);
    }

    /** That of the study's own steps, as our run measured it; without a run, a bound. */
    private double timeError(int mesh, Measure measure) {
        Assessment.Pair pair = ours.pairs().get(mesh);
        return pair.observed().failure().isEmpty()
                ? pair.observed().timeErrors().getOrDefault(measure, 0.0)
                : ours.predictor().timeError(measure, pair.cells())
                        * theirs.get(mesh).amplification(measure);
    }

    private Floor floor(Measure measure) {
        List<Double> h = theirs.stream()
                .map(run -> ours.plan().meshes().h(run.given().cells()))
                .toList();
        return diagnosis.cause().isPresent()
                ? Floor.none(h.size())
                : Floor.of(new Slopes(
                        h, theirs.stream().map(run -> run.error(measure)).toList()));
    }

    private Optional<Result.Flag> flag(int mesh, Measure measure, Floor floor) {
        Optional<Gap> gap = gap(mesh, measure);
        boolean departs = gap.filter(Gap::isVisible).isPresent();
        boolean sharesOurTimeError = ours.pairs().get(mesh).observed().flags().get(measure) == Result.Flag.TIME_ERROR
                && gap.filter(known -> known.theirs() < ALIKE * known.ours() && known.ours() < ALIKE * known.theirs())
                        .isPresent();
        if (sharesOurTimeError || (departs && diagnosis.isTimeStepping())) {
            return Optional.of(Result.Flag.TIME_ERROR);
        }
        // The noise is known here, so a plateau above it is no round-off.
        return floor.flag(mesh).filter(any -> departs || gap.isEmpty()).map(any -> Result.Flag.FLOOR);
    }

    Comparison.Judged judge(Assessment assessment, Measure measure) {
        List<Optional<Gap>> gaps = IntStream.range(0, theirs.size())
                .mapToObj(mesh -> gap(mesh, measure))
                .toList();
        boolean followsOurs = gaps.stream()
                .allMatch(gap -> gap.isPresent() && (!gap.get().isVisible() || diagnosis.isTimeStepping()));
        Origin origin = followsOurs ? Origin.SOLVER : Origin.TABLE;
        List<Sample> samples = assessment.samples(measure, origin);
        List<Gap> counted = IntStream.range(0, gaps.size())
                .filter(mesh -> !samples.get(mesh).has(Result.Flag.ROUND_OFF))
                .boxed()
                .flatMap(mesh -> gaps.get(mesh).stream())
                .toList();
        Judgement judgement = checked(assessment.judgement(measure, samples, origin), measure, samples, counted);
        Verdict verdict = judgement.verdict(
                OptionalInt.of(ours.scheme().degree()),
                measure.name(),
                followsOurs ? assessment.explanation(measure, samples, judgement) : "",
                departure(judgement, counted),
                advice(judgement, samples, counted));
        return new Comparison.Judged(samples, verdict);
    }

    /** Our runs show two things that the rows alone may not: a term of lower order, and another scheme. */
    private Judgement checked(Judgement judgement, Measure measure, List<Sample> samples, List<Gap> gaps) {
        if (gaps.isEmpty() || !gaps.get(gaps.size() - 1).isVisible()) {
            return judgement;
        }
        Gap finest = gaps.get(gaps.size() - 1);
        if (judgement.confirms() && gains(gaps)) {
            return judgement.overruled(
                    Verdict.Outcome.INCONCLUSIVE,
                    "The rows fit the theory so far, but they leave those of the study's scheme as h falls.");
        }
        boolean missesPrediction = ours.predictor().covers(measure)
                && finest.size()
                        > Thresholds.CONSTANT_RESOLUTION * finest.ours()
                                + Thresholds.ROUND_OFF_SLACK * finest.roundOff();
        Result row = samples.get(samples.size() - 1).row();
        double predicted = row.predicted().orElse(Double.POSITIVE_INFINITY);
        boolean isFarAbove =
                row.flag().isEmpty() && row.error() > Thresholds.OTHER_TRANSIENTS * Math.max(finest.ours(), predicted);
        boolean staysFarAbove = row.flag().isEmpty() && diagnosis.levelsOff() && row.error() > STALLED * finest.ours();
        boolean refutes = isFarAbove || staysFarAbove || (missesPrediction && diagnosis.isOtherScheme());
        return judgement.outcome() == Verdict.Outcome.INCONCLUSIVE && refutes
                ? judgement.overruled(Verdict.Outcome.DIFFERS, "The errors are not those of the study's scheme.")
                : judgement;
    }

    /** Whether the gap gains on the error, between the finest two meshes. */
    private static boolean gains(List<Gap> gaps) {
        if (gaps.size() < 2) {
            return false;
        }
        Gap fine = gaps.get(gaps.size() - 1);
        Gap coarse = gaps.get(gaps.size() - 2);
        return fine.isAboveRoundOff()
                && fine.share() > coarse.share() * Math.pow((double) fine.cells() / coarse.cells(), GAINS);
    }

    private String departure(Judgement judgement, List<Gap> gaps) {
        List<Gap> visible = gaps.stream().filter(Gap::isVisible).toList();
        if (visible.isEmpty()) {
            return gains(gaps) && judgement.outcome() == Verdict.Outcome.AGREES
                    ? "A gap of under "
                            + Numbers.percentAtMost(gaps.get(gaps.size() - 1).share())
                            + " to the study's scheme grows as h falls, and may show on finer meshes."
                    : "";
        }
        Gap finest = visible.get(visible.size() - 1);
        double ratio = finest.theirs() / finest.ours();
        String comparison = Double.isFinite(ratio)
                ? "On " + finest.cells() + " cells your error is " + Numbers.plain(ratio)
                        + " times that of the study's scheme. "
                : "";
        return (comparison + (judgement.outcome() == Verdict.Outcome.AGREES ? "" : diagnosis.hint())).strip();
    }

    /** What to change in their runs. The keys of the study would not change those. */
    private String advice(Judgement judgement, List<Sample> samples, List<Gap> gaps) {
        boolean departs = gaps.stream().anyMatch(Gap::isVisible);
        Set<Obstacle> obstacles = judgement.obstacles();
        if (judgement.outcome() != Verdict.Outcome.INCONCLUSIVE
                || (departs && diagnosis.isTimeStepping())
                || obstacles.contains(Obstacle.FLOOR)) {
            return "";
        }
        if (obstacles.contains(Obstacle.TIME_ERROR)
                || samples.get(samples.size() - 1).showsTimeError()) {
            return "Take smaller time steps, in your code and in the study.";
        }
        if (obstacles.contains(Obstacle.ROUND_OFF)) {
            return theirs.get(theirs.size() - 1).noise().isFromPrinting()
                    ? "Write the solutions with more digits, such as 17."
                    : "Add coarser meshes, or run your code in a higher precision.";
        }
        return judgement.shortfall() > 0 ? "Add solutions on finer meshes." : "";
    }
}

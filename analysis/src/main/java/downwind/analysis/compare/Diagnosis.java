package downwind.analysis.compare;

import downwind.analysis.Difference;
import downwind.analysis.MeasuredSolutions.Cause;
import downwind.analysis.MeasuredSolutions.Change;
import downwind.analysis.MeasuredSolutions.Likeness;
import downwind.analysis.measure.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What the differences on all meshes show, and how to say it.
 *
 * @param differences from coarse to fine
 * @param meshes how many files there are
 * @param searched a sentence on the variants that were tried in vain, if any were
 * @param isFelt whether the difference moves any measure visibly
 * @param hasEnds whether the domain is not periodic
 */
record Diagnosis(
        List<Difference> differences,
        int meshes,
        Optional<Cause> cause,
        String searched,
        boolean isFelt,
        boolean hasEnds) {
    // Below this share of the error a difference is not worth a warning. Other initial data leave more on some mesh.
    private static final double TINY = 1e-4;
    // Below this order a difference has stopped falling.
    private static final double LEVEL = 0.5;
    // The modes of one degree rule if they hold this share of the norm.
    private static final double RULES = 0.7;

    private List<Difference> real() {
        return differences.stream().filter(difference -> !difference.same()).toList();
    }

    private Difference finest() {
        return real().get(real().size() - 1);
    }

    Likeness likeness() {
        if (real().isEmpty()) {
            return differences.size() == meshes ? Likeness.SAME : Likeness.UNKNOWN;
        }
        boolean isTiny = real().stream().allMatch(this::isTiny);
        boolean isHarmless = cause.isPresent() ? isTimeStepping() : isTiny;
        return isHarmless && !isFelt ? Likeness.CLOSE : Likeness.DIFFERENT;
    }

    /** Boundary data at the stage times of a Runge-Kutta method leave a time error in the cells at the ends. */
    private boolean isTiny(Difference difference) {
        return (difference.spread() == Difference.Spread.WIDESPREAD
                        || (hasEnds && difference.spread() == Difference.Spread.BOUNDARY))
                && difference.l2() < TINY * difference.error().orElse(0);
    }

    /** Whether the time stepping alone explains the difference. */
    boolean isTimeStepping() {
        return cause.filter(found -> found.changes().stream().allMatch(Diagnosis::isOfSteps))
                .isPresent();
    }

    private static boolean isOfSteps(Change change) {
        return change.kind() == Change.Kind.TIME_STEPPING;
    }

    /** Whether the files are known to hold something else than the study's scheme, from any data and with any steps. */
    boolean isOtherScheme() {
        return cause.filter(found -> found.has(Change.Kind.SCHEME) || found.has(Change.Kind.READING))
                .isPresent();
    }

    boolean levelsOff() {
        return !real().isEmpty() && Math.abs(finest().order().orElse(LEVEL)) < LEVEL;
    }

    /** A smooth function lies in the cell averages. At degree 0 there are no other modes, and they tell nothing. */
    private boolean liesInDegree(int degree) {
        return finest().degree() > 0 && finest().modes().get(degree) > RULES * finest().l2();
    }

    /** Any code has steps of its own. Where they were found last, they explain only what the rest has left. */
    private Optional<Change> lesserChange() {
        List<Change> changes = cause.orElseThrow().changes();
        return Optional.of(changes.get(changes.size() - 1)).filter(last -> changes.size() > 1 && isOfSteps(last));
    }

    private String changes() {
        return cause.orElseThrow().changes().stream()
                .filter(change -> !lesserChange().equals(Optional.of(change)))
                .map(Change::description)
                .collect(Collectors.joining(", and "));
    }

    private String evidence(Cause found) {
        Difference before = differences.stream()
                .filter(each -> each.cells() == found.cells())
                .findFirst()
                .orElseThrow();
        return "The likely cause is " + changes() + ". With that"
                + lesserChange().map(change -> " and " + change.description()).orElse("")
                + ", the difference on " + found.cells() + " cells falls from " + Numbers.scientific(before.l2())
                + " to "
                + (found.same() ? "round-off" : Numbers.scientific(found.l2())) + ".";
    }

    /** A clause. */
    Optional<String> warning() {
        if (likeness() != Likeness.DIFFERENT) {
            return Optional.empty();
        }
        String fact = isTimeStepping()
                ? "your time stepping is not the study's, and the measures feel it"
                : "your solution is not that of the study's scheme";
        return Optional.of(
                fact + ": " + size(largest()) + (cause.isPresent() ? "; the likely cause is " + changes() : ""));
    }

    /** Beside the error. */
    private Difference largest() {
        return Collections.max(
                real(),
                Comparator.comparingDouble(each -> each.l2() / each.error().orElse(1)));
    }

    private static String size(Difference difference) {
        double share = difference.l2() / difference.error().orElse(Double.NaN);
        return "on " + difference.cells() + " cells they differ by " + Numbers.scientific(difference.l2())
                + (Double.isFinite(share) ? ", which is " + twoDigits(share) + " times the scheme's error" : "");
    }

    private static String twoDigits(double value) {
        return Numbers.plain(new BigDecimal(value, new MathContext(2)).doubleValue());
    }

    List<String> findings() {
        if (real().isEmpty()) {
            return List.of(
                    differences.isEmpty()
                            ? "The study's scheme was not run, so your solution is not compared with it."
                            : "Your solution is the same as that of the study's scheme, to round-off, on "
                                    + (differences.size() == meshes
                                            ? "every mesh."
                                            : "the meshes where that was run."));
        }
        List<String> findings = new ArrayList<>(List.of(
                "Your solution is not the same as that of the study's scheme to round-off: " + size(largest()) + "."
                        + (likeness() == Likeness.CLOSE ? " No measure feels that." : ""),
                shape()));
        findings.add(cause.map(this::evidence).orElseGet(() -> (searched + " " + hint()).strip()));
        return findings;
    }

    private String shape() {
        Difference finest = finest();
        double largest = Collections.max(finest.modes());
        String modes = largest > RULES * finest.l2()
                ? "lies mostly in the modes of degree " + finest.modes().indexOf(largest)
                : "lies in the modes of several degrees";
        String centre = finest.peak().centre().stream().map(Numbers::plain).collect(Collectors.joining(", "));
        String peak = finest.peak().centre().size() == 1 ? "x = " + centre : "(x, y) = (" + centre + ")";
        String place = switch (finest.spread()) {
            case BOUNDARY -> "is concentrated at the boundary, at " + peak;
            case FEW_CELLS -> "is concentrated in a few cells, around " + peak;
            case WIDESPREAD, NOWHERE -> "is spread over the domain";
        };
        String order = finest.order().isEmpty()
                ? ""
                : "has order " + Math.round(10 * finest.order().getAsDouble()) / 10.0 + ", ";
        return "On " + finest.cells() + " cells the difference " + order + modes + ", and " + place + ".";
    }

    /** What to do next, as far as the differences tell; empty if there are none. */
    String hint() {
        if (real().isEmpty()) {
            return "";
        }
        if (cause.isPresent()) {
            return isTimeStepping()
                    ? "That is the time stepping; state yours in the study, or take smaller steps."
                    : "The likely cause is " + changes() + ".";
        }
        if (finest().spread() == Difference.Spread.BOUNDARY) {
            return "Look at how your code treats the ends of the domain."
                    + (hasEnds
                            ? " If the difference falls with your step, it comes from boundary data taken at the stage"
                                    + " times of a Runge-Kutta method."
                            : "");
        }
        if (finest().spread() == Difference.Spread.FEW_CELLS) {
            return "Look at those cells, and at where the wind has carried them from.";
        }
        if (levelsOff()) {
            return "The difference does not fall with h. If it is large, check the domain, the final time, the data"
                    + " and the degree; if it is small, a fixed time step, a solver's tolerance, single precision or"
                    + " a short value of pi.";
        }
        if (finest().order().orElse(0) < -LEVEL) {
            return "The difference grows as h falls, as it does under an unstable step.";
        }
        if (liesInDegree(0)) {
            return "The difference is smooth, like a time error or what other initial data leave. Halve your step,"
                    + " or start from the data that study --solutions saves at final_time = 0.";
        }
        return liesInDegree(finest().degree()) ? "The highest modes are where another flux or quadrature shows." : "";
    }
}

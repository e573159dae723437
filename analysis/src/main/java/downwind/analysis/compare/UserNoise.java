package downwind.analysis.compare;

import downwind.analysis.run.Ending;
import downwind.analysis.run.Observer;
import downwind.analysis.solution.UserSolution;
import downwind.analysis.verdict.Thresholds;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.time.Solution;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The noise in a point value of a user's solution, from the digits of its file and the arithmetic of its code. That is
 * taken to be double precision, whatever the study's, unless the numbers show otherwise.
 */
final class UserNoise {
    private static final double SINGLE = 0x1p-24;
    private static final double DOUBLE = Precision.DOUBLE.roundOff();
    private static final int DIGITS_OF_SINGLE = 9;
    private static final int DIGITS_OF_DOUBLE = 17;
    // No code in double precision comes this much nearer to a run in double-double than one rounding.
    private static final double BEYOND_DOUBLE = 0.01;
    // Their steps are not known. A random walk over a thousand of them leaves about this many roundings.
    private static final double USUAL_ROUNDINGS = 30;
    // To leave no time error in double precision, a code may well take a hundred thousand.
    private static final double MANY_ROUNDINGS = 300;

    private final Observer observer;
    private final Solution theirs;
    private final double printing;
    private final double unit;
    private final double likeOurs;
    private final double ofOurRun;

    UserNoise(Observer observer, UserSolution file, Solution theirs, Optional<Ending> ours, double distance) {
        this.observer = observer;
        this.theirs = theirs;
        double size = Fields.maxAbs(file.field());
        printing = (observer.scheme().degree() + 1) * halfLastDigit(size, file.digits());
        boolean isWide = file.digits() > DIGITS_OF_DOUBLE
                && theirs.space().precision() == Precision.DOUBLE_DOUBLE
                && distance < BEYOND_DOUBLE * DOUBLE * size;
        unit = isWide ? Precision.DOUBLE_DOUBLE.roundOff() : isSingle(file) ? SINGLE : DOUBLE;
        ofOurRun = ours.map(Ending::roundOff).orElse(0.0);
        // Our own estimate knows what an unstable scheme amplifies.
        double seam = observer.plan().dataError();
        likeOurs = ours.isEmpty()
                ? 0
                : seam + (ofOurRun - seam) * (unit / theirs.space().precision().roundOff());
    }

    private static double halfLastDigit(double value, int digits) {
        return digits == 0 || value == 0 ? 0 : 0.5 * Math.pow(10, Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
    }

    /** With fewer digits than single precision has, any number is near one of its own, and only equality counts. */
    private static boolean isSingle(UserSolution file) {
        int digits = file.digits() < DIGITS_OF_SINGLE ? DIGITS_OF_DOUBLE : file.digits();
        return file.digits() > 0
                && file.coefficients().stream()
                        .allMatch(mode -> IntStream.range(0, mode.length())
                                .mapToDouble(mode::hi)
                                .allMatch(value -> Math.abs(value - (float) value)
                                        <= halfLastDigit(value, digits) + Math.ulp(value)));
    }

    boolean isSinglePrecision() {
        return unit == SINGLE;
    }

    /** Whether more digits in the file would lower it. */
    boolean isFromPrinting() {
        return !isSinglePrecision() && printing > ofArithmetic();
    }

    private double ofArithmetic() {
        return Math.max(likeOurs, observer.roundOff(theirs, unit, USUAL_ROUNDINGS));
    }

    /** The estimate where nothing more is known. */
    double estimate() {
        return Math.max(printing, ofArithmetic());
    }

    /** That for a solution which is ours to round-off, and at most this far from it at any point. */
    double estimate(double distance) {
        return Math.max(Math.max(printing, likeOurs), distance);
    }

    /**
     * How far round-off alone may part the two solutions. A clock that adds up its steps, or weights such as 1/3 and
     * 2/3, are rounded the same way in every step, so here half a rounding a step adds up.
     */
    double tolerance() {
        return tolerance(unit);
    }

    /** The same against a run in double precision. */
    double toleranceInDouble() {
        return tolerance(Math.max(unit, DOUBLE));
    }

    private double tolerance(double ofOperation) {
        double roundings = Math.max(isSinglePrecision() ? USUAL_ROUNDINGS : MANY_ROUNDINGS, theirs.steps() / 2.0);
        double arithmetic = Math.max(likeOurs, observer.roundOff(theirs, ofOperation, roundings));
        return printing + Thresholds.ROUND_OFF_SLACK * Math.max(arithmetic, ofOurRun);
    }
}

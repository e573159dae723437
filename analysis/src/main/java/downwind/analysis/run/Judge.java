package downwind.analysis.run;

import downwind.analysis.Result;
import downwind.analysis.Verdict;
import downwind.analysis.predict.Theory;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sets the rows of one measure against its theory. */
public final class Judge {
    private static final double ORDER_TOLERANCE = 0.25;
    private static final double CONSTANT_TOLERANCE = 0.02;
    private static final double STEADY_SLOPE = 0.15;
    // An observed constant that the finest row moved by a larger share is not reported.
    private static final double CREDIBLE = 0.15;

    private final List<Result> rows;
    private final List<Result> clean;
    private final Theory theory;
    private final boolean scattered;
    private final int leastRows;
    private final Rates rates;
    private final double order;

    private boolean resolved = true;

    private record Finding(Verdict.Outcome outcome, String remark) {}

    /**
     * @param scattered whether the meshes are random
     * @param leastRows how many unflagged rows an order needs; a predicted error needs one less
     */
    public Judge(List<Result> rows, Theory theory, boolean scattered, int leastRows) {
        this.rows = rows;
        this.theory = theory;
        this.scattered = scattered;
        this.leastRows = leastRows;
        clean = rows.stream().filter(row -> row.flag().isEmpty()).toList();
        rates = Rates.of(clean);
        order = clean.size() < 2 ? Double.NaN : rates.order(scattered);
    }

    /** On meshes that do not resolve the solution, a steady slope proves nothing. */
    Judge resolving(boolean meshesResolve) {
        resolved = meshesResolve;
        return this;
    }

    public static OptionalDouble known(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** The rows, each with its order from the one before. */
    public static List<Result> withOrders(List<Result> rows) {
        Rates rates = Rates.of(rows);
        return IntStream.range(0, rows.size())
                .mapToObj(i -> {
                    Result row = rows.get(i);
                    return new Result(
                            row.degree(),
                            row.cells(),
                            row.h(),
                            row.measure(),
                            row.error(),
                            known(i == 0 ? Double.NaN : rates.slope(i)),
                            row.predicted(),
                            row.flag(),
                            row.parts());
                })
                .toList();
    }

    public Verdict verdict(OptionalInt degree, String measure, Function<Verdict, String> explanation) {
        Finding finding = finding();
        Rates.Estimate observed = constant();
        boolean credible = observed.doubt() <= CREDIBLE * observed.value() && meshesShowConstant();
        Function<String, Verdict> with = remark -> new Verdict(
                degree,
                measure,
                known(theory.order()),
                known(order),
                known(theory.constant()),
                known(credible ? observed.value() : Double.NaN),
                finding.outcome,
                theory.source(),
                remark);
        return with.apply((finding.remark + " " + explanation.apply(with.apply(""))).strip());
    }

    /**
     * Only runs that show an order have a constant: the predicted order, or else a whole one on which they have
     * settled.
     */
    private Rates.Estimate constant() {
        double power = Math.abs(order - theory.order()) <= 2 * ORDER_TOLERANCE
                        && (theory.strength() != Theory.Strength.BOUND
                                || Math.abs(order - theory.order()) <= ORDER_TOLERANCE)
                ? theory.order()
                : Double.isNaN(theory.constant()) && isSteady() && Math.abs(order - Math.rint(order)) < 0.1
                        ? Math.rint(order)
                        : Double.NaN;
        return Double.isNaN(power) ? new Rates.Estimate(Double.NaN, Double.NaN) : rates.constant(power, scattered);
    }

    private boolean isPredictedByMesh() {
        return theory.strength() == Theory.Strength.SERIES
                && clean.stream().allMatch(row -> row.predicted().isPresent());
    }

    /** Whether the predicted errors themselves lead to their constant. While a higher term rules, they do not. */
    private boolean meshesShowConstant() {
        if (!isPredictedByMesh() || Double.isNaN(theory.constant())) {
            return true;
        }
        Rates predicted = new Rates(
                rates.h(),
                clean.stream().map(row -> row.predicted().orElseThrow()).toList());
        return Math.abs(predicted.constant(theory.order(), scattered).value() / theory.constant() - 1) <= CREDIBLE;
    }

    /** How much the slope changed with the finest row. */
    private double trend() {
        return clean.size() < 3 ? Double.NaN : rates.slope(clean.size() - 1) - rates.slope(clean.size() - 2);
    }

    private boolean isSteady() {
        return resolved && Math.abs(trend()) <= (scattered ? 2 : 1) * STEADY_SLOPE;
    }

    private Finding finding() {
        if (theory.strength() == Theory.Strength.NONE) {
            return new Finding(Verdict.Outcome.NO_THEORY, "");
        }
        boolean vanishes = Double.isInfinite(theory.order())
                || (!rows.isEmpty()
                        && rows.stream().allMatch(row -> row.predicted().orElse(1) == 0));
        if (vanishes && !rows.isEmpty()) {
            return rows.stream().allMatch(row -> row.flag().equals(Optional.of(Result.Flag.ROUND_OFF)))
                    ? new Finding(Verdict.Outcome.AGREES, "It is zero in theory, and round-off in the runs.")
                    : new Finding(Verdict.Outcome.DIFFERS, "It is zero in theory, but above round-off in the runs.");
        }
        boolean byMesh = isPredictedByMesh();
        if (clean.size() < (byMesh ? leastRows - 1 : leastRows)) {
            return tooFew();
        }
        double finest = rates.errors().get(clean.size() - 1);
        if (resolved
                && clean.size() > 2
                && finest > 10 * Collections.min(rates.errors())
                && !(byMesh && Math.abs(ratio(0) - 1) <= CONSTANT_TOLERANCE)) {
            return new Finding(
                    Verdict.Outcome.DIFFERS, "The error grows on the finest meshes, as that of an unstable run does.");
        }
        return byMesh
                ? byMesh()
                : Double.isNaN(theory.order()) ? new Finding(Verdict.Outcome.NO_THEORY, "") : byOrder();
    }

    private Finding tooFew() {
        String advice = rows.stream()
                .flatMap(row -> row.flag().stream())
                .distinct()
                .map(flag -> switch (flag) {
                    case ROUND_OFF -> "Round-off hides the error: use coarser meshes, or more precision.";
                    case TIME_ERROR -> "The time error hides that of space: use a smaller step, or time = \"exact\".";
                    case TRANSIENT ->
                        "The non-physical modes have not died out: use corrected initial data, "
                                + "a later final time or finer meshes.";
                })
                .collect(Collectors.joining(" "));
        return new Finding(
                Verdict.Outcome.INCONCLUSIVE,
                advice.isEmpty()
                        ? "There are too few rows: add finer meshes."
                        : "Too few rows are unflagged. " + advice);
    }

    private double ratio(int fromEnd) {
        Result row = clean.get(clean.size() - 1 - fromEnd);
        return row.error() / row.predicted().orElseThrow();
    }

    private Finding byMesh() {
        double miss = Math.abs(ratio(0) - 1);
        if (miss <= CONSTANT_TOLERANCE) {
            return new Finding(Verdict.Outcome.AGREES, "");
        }
        String remark = String.format(Locale.ROOT, "The finest error is %.4g times the predicted one", ratio(0));
        // A difference that vanishes with h falls at least like its root.
        boolean closing = clean.size() < 2
                || (miss < 1
                        && miss
                                < Math.abs(ratio(1) - 1)
                                        * Math.pow(
                                                rates.h().get(clean.size() - 1)
                                                        / rates.h().get(clean.size() - 2),
                                                0.5));
        return closing
                ? new Finding(Verdict.Outcome.INCONCLUSIVE, remark + ", and may be closing in: add finer meshes.")
                : new Finding(Verdict.Outcome.DIFFERS, remark + ".");
    }

    private Finding byOrder() {
        double excess = order - theory.order();
        String unknown = Double.isNaN(theory.constant()) && theory.strength() == Theory.Strength.BOUND
                ? "No constant is known."
                : "";
        if (Math.abs(excess) <= ORDER_TOLERANCE) {
            return Double.isNaN(theory.constant()) ? new Finding(Verdict.Outcome.AGREES, unknown) : byConstant();
        }
        if (excess > 0 && theory.strength() == Theory.Strength.BOUND) {
            return new Finding(Verdict.Outcome.BETTER, unknown);
        }
        // A slope that keeps changing as it did, by less each time, gains about twice its last change.
        boolean settled = isSteady() && (excess + 2 * trend()) * Math.signum(excess) > ORDER_TOLERANCE;
        return settled
                ? new Finding(
                        Verdict.Outcome.DIFFERS, String.format(Locale.ROOT, "The order has settled at %.2f.", order))
                : new Finding(
                        Verdict.Outcome.INCONCLUSIVE,
                        excess < 0
                                        && trend() < -STEADY_SLOPE
                                        && rates.slope(clean.size() - 2) > theory.order() - 2 * ORDER_TOLERANCE
                                ? "The order falls off on the finest mesh. Look for a floor, "
                                        + "from round-off or the time step, or a term of lower order."
                                : "The order has not settled, so the meshes are too coarse: add finer ones.");
    }

    private Finding byConstant() {
        Rates.Estimate observed = constant();
        double miss = Math.abs(observed.value() - theory.constant());
        if (miss <= CONSTANT_TOLERANCE * theory.constant()) {
            return new Finding(Verdict.Outcome.AGREES, "");
        }
        String remark = String.format(
                Locale.ROOT,
                "The order is right, but the constant is %.4g times the predicted one",
                observed.value() / theory.constant());
        return resolved && clean.size() > 2 && observed.doubt() < miss / 4
                ? new Finding(Verdict.Outcome.DIFFERS, remark + ".")
                : new Finding(Verdict.Outcome.INCONCLUSIVE, remark + ", and has not settled: add finer meshes.");
    }
}

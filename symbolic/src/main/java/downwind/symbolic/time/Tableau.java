package downwind.symbolic.time;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.tableau.Coefficient;
import downwind.symbolic.tableau.Slack;
import downwind.symbolic.tableau.TypedMethod;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TimeLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Runge-Kutta method, explicit or implicit: the square matrix a and the weights b. The stage times are a's row sums.
 *
 * <p>a and b are the numbers as typed. Decimals in a file count as rounded to the digits that they show, so the orders
 * and the stability function are those of the method that was meant. {@link #literal()} has those of the typed numbers.
 */
public record Tableau(String name, List<List<Rational>> a, List<Rational> b, MeantMethod meant) implements TimeMethod {
    static final int MAX_STAGES = TypedMethod.MAX_STAGES;

    @Internal
    public Tableau {
        a = a.stream().map(List::copyOf).toList();
        b = List.copyOf(b);
    }

    /** A fraction whose denominator is above a million counts as rounded to 13 digits. */
    public Tableau(String name, List<List<Rational>> a, List<Rational> b) {
        this(
                name,
                a,
                b,
                meant(Stream.concat(a.stream(), Stream.of(b))
                        .map(row -> row.stream().map(Coefficient::fraction).toList())
                        .toList()));
    }

    /** From the rows of a, of which a short one ends in zeros, and then the weights. */
    static Tableau padded(String name, List<List<Coefficient>> rows) {
        return of(name, MeantMethod.of(new Slack(TypedMethod.padded(rows))));
    }

    static Tableau of(String name, MeantMethod meant) {
        int stages = meant.rows().size() - 1;
        return new Tableau(name, meant.rows().subList(0, stages), meant.rows().get(stages), meant);
    }

    /** From the full rows of a and then b, good to any working precision, and what is known of the method. */
    static Tableau known(
            String name,
            List<List<Rational>> rows,
            int order,
            StabilityFunction function,
            List<StabilityFunction> neighbours) {
        int stages = rows.size() - 1;
        return new Tableau(
                name, rows.subList(0, stages), rows.get(stages), MeantMethod.known(rows, order, function, neighbours));
    }

    private static MeantMethod meant(List<List<Coefficient>> rows) {
        int stages =
                Limits.require("the number of stages", rows.get(rows.size() - 1).size(), 1, MAX_STAGES);
        if (rows.size() != stages + 1 || rows.stream().anyMatch(row -> row.size() != stages)) {
            throw new InvalidInputException("a tableau with " + stages + " weights needs a square matrix of that size");
        }
        return MeantMethod.of(new Slack(TypedMethod.padded(rows)));
    }

    /** A Runge-Kutta method that {@code downwind schemes} lists, such as ssprk3, ck54, dopri5 or gauss2. */
    public static Tableau named(String name) {
        TimeMethod method = Catalogue.find(name).orElseThrow(() -> Catalogue.unknown(name));
        return require(method);
    }

    @Internal
    public static Tableau require(TimeMethod method) {
        if (method instanceof Tableau tableau) {
            return tableau;
        }
        throw new InvalidInputException(
                method.name() + " is not a plain Runge-Kutta method; give its name to withTime");
    }

    /** Reads a file in any {@link TimeLayout}; {@link #reading()} tells which. One that fits two is refused. */
    public static Tableau read(Path file) {
        return read(file, TableOptions.DETECT);
    }

    public static Tableau read(Path file, TableOptions options) {
        return TableauFile.read(file, options, EnumSet.allOf(TimeLayout.class));
    }

    public static Tableau read(Path file, TableOptions options, TimeLayout layout) {
        return TableauFile.read(file, options, EnumSet.of(layout));
    }

    /** How its file was read; empty if it does not come from one. */
    public Optional<FileReading> reading() {
        return meant.reading();
    }

    /**
     * Whether it was given by its stability polynomial alone. Then a and b are those of one method with that
     * polynomial, and only the linear order has a meaning.
     */
    public boolean isPolynomial() {
        return reading().filter(read -> read.layout() == TimeLayout.POLYNOMIAL).isPresent();
    }

    /** Q(Z)^-1 P(Z), for the stability function P/Q. */
    @Internal
    @Override
    public <T extends Element<T>> Matrix<T> amplification(Matrix<T> mild, Matrix<T> stiff) {
        Matrix<T> z = mild.add(stiff);
        return isExplicit() ? z.in(numerator()) : z.in(denominator()).solve(z.in(numerator()));
    }

    public int stages() {
        return b.size();
    }

    @Internal
    @Override
    public int evaluations() {
        List<Integer> used = IntStream.range(0, stages())
                .filter(j -> !b.get(j).isZero()
                        || a.stream().anyMatch(row -> !row.get(j).isZero()))
                .boxed()
                .toList();
        boolean firstSameAsLast = used.stream().anyMatch(i -> a.get(i).stream().allMatch(Rational::isZero))
                && used.stream().anyMatch(i -> a.get(i).equals(b));
        return used.size() - (firstSameAsLast ? 1 : 0);
    }

    public Rational c(int stage) {
        return a.get(stage).stream().reduce(Rational.ZERO, Rational::add);
    }

    @Override
    public boolean isExplicit() {
        return IntStream.range(0, stages())
                .allMatch(i -> a.get(i).subList(i, stages()).stream().allMatch(Rational::isZero));
    }

    @Internal
    @Override
    public MeantMethod meant() {
        return meant;
    }

    /** The same entries, taken as exact. */
    public Tableau literal() {
        return meant.rounded().isEmpty() ? this : new Tableau(name, a, b, meant.literal());
    }

    /**
     * The same entries with the other stability functions that their rounding allows: two for each coefficient that is
     * known only to some digits, at the ends of its uncertainty.
     */
    @Internal
    public List<Tableau> neighbours() {
        return meant.neighbours().stream()
                .map(other -> new Tableau(name, a, b, other))
                .toList();
    }

    /** The highest order, up to 10, whose conditions all hold within the rounding. */
    @Override
    public int order() {
        return meant.order();
    }

    /** Whether the order is the highest that is looked for, so that the true one may be higher still. */
    @Internal
    public boolean mayHaveHigherOrder() {
        return order() == OrderConditions.HIGHEST && linearOrder() > order();
    }

    /** The highest power through which the stability function agrees with exp. */
    @Override
    public int linearOrder() {
        return meant.linearOrder();
    }

    /** P in the stability function P(z)/Q(z). */
    public Polynomial numerator() {
        return meant.numerator();
    }

    /** Q(z) = det(1 - z a). */
    public Polynomial denominator() {
        return meant.denominator();
    }

    /** The largest defect of the typed numbers in the order conditions that the method is granted; 0 if exact. */
    @Internal
    public double roundingDefect() {
        return meant.rounded().map(MeantMethod.Rounded::defect).orElse(0.0);
    }

    /**
     * Says so if a typo is likely: the next order is missed narrowly, only the implicit entries spoil it, or the rest
     * of its file does not fit.
     */
    public Optional<String> warning() {
        List<String> all = new ArrayList<>(typo().stream().toList());
        reading().ifPresent(read -> all.addAll(read.warnings()));
        return all.isEmpty() ? Optional.empty() : Optional.of(String.join(". Also, ", all));
    }

    private Optional<String> typo() {
        int explicitOrder = isExplicit() ? order() : meant.explicitOrder();
        if (explicitOrder > order()) {
            return Optional.of(name + " is implicit and has order " + order() + ", but it has order " + explicitOrder
                    + " without the entries on and above its diagonal; look for a typo there");
        }
        return meant.nearMiss().map(miss -> name + " " + miss);
    }

    /** For a report: how its file was read, its stages and its order. */
    @Internal
    public String summary() {
        String within = meant.rounded().isPresent() ? " to the digits given" : "";
        String source = reading().map(read -> read.text(name) + " ").orElse("");
        if (isPolynomial()) {
            return source + "The method is explicit. It has degree " + stages() + " and order " + linearOrder() + within
                    + " on linear problems, and tells nothing of others.";
        }
        String kind = !isExplicit() ? " is implicit. It has " : source.isEmpty() ? " has " : " is explicit. It has ";
        String linear = linearOrder() == order() ? "" : ", and order " + linearOrder() + " on linear problems";
        return (source.isEmpty() ? name : source + "The method") + kind + stages()
                + (stages() == 1 ? " stage" : " stages") + " and order " + order()
                + (mayHaveHigherOrder() ? " or more" : "") + within + linear + ".";
    }

    /** For a rounded tableau, the sentences that say so, and at what error the rounding shows in a run. */
    @Internal
    public Optional<String> roundingNote() {
        return meant.rounded().map(rounded -> {
            String entries =
                    rounded.digits() == 0 ? "fractions" : "decimals, of up to " + rounded.digits() + " digits,";
            return "The " + entries + " in " + name + " count as rounded, and the order and stability are those of the"
                    + " method that they stand for. " + inARun(rounded);
        });
    }

    /** A defect d in a condition of order q adds an error near d dt^(q-1). So that of the weights never shrinks. */
    private static String inARun(MeantMethod.Rounded rounded) {
        if (rounded.defect() == 0) {
            return "As typed they meet the conditions of that order exactly, so the rounding costs a run no order.";
        }
        String miss = String.format(
                Locale.ROOT,
                "As typed they miss the order conditions by up to %.1e, so in a run the rounding shows at relative"
                        + " errors of about that size",
                rounded.defect());
        return rounded.weightDefect() == 0
                ? miss + ", or less with small steps."
                : miss + String.format(Locale.ROOT, "; no step brings them much below %.1e.", rounded.weightDefect());
    }
}

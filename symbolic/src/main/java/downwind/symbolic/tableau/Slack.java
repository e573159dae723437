package downwind.symbolic.tableau;

import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.tableau.Coefficient.Kind;
import downwind.symbolic.text.TimeLayout;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How far each entry of a tableau may lie from the number that was meant. */
public final class Slack {
    // A tableau with no longer decimals than 0.5 and 0.25 is exact.
    private static final int FEWEST_DIGITS = 3;
    // Long decimals come from a solver, and are no better than its tolerance: the 14 digits that Spiteri and Ruuth
    // (2002) print miss their conditions by 3e-10.
    private static final double SOLVER_TOLERANCE = 1e-9;
    // Long fractions, and doubles handed over as fractions, are good to 13 digits at least.
    private static final double LONG_FRACTION = 1e-13;
    // Decimals such as 0.3125 = 5/16 end by themselves, and say nothing about the rounding.
    private static final BigInteger SIMPLE_DENOMINATOR = BigInteger.valueOf(1000);
    // A parameter that an author chose, such as 0.161, has fewer digits than this.
    private static final int CHOSEN_DIGITS = 6;
    // Rounding or cutting off moves a number by less than a unit in its last place: 0.4999 does not stand for 1/2.
    private static final double JUST_BELOW = 1 - 1e-9;
    private static final int GUARD_DIGITS = 5;

    private final TypedMethod method;
    private final List<List<Coefficient>> rows;
    private final List<Coefficient> entries;
    private final int digits;
    private final int places;
    // By the position of an entry among those that have slack.
    private final int[] position;
    private final double[] shown;
    private final double[] allowed;
    private final double[] scales;
    private @Nullable List<List<Sensitive<Rational>>> butcher;

    public Slack(TypedMethod method) {
        this.method = method;
        rows = method.allRows();
        entries = rows.stream().flatMap(List::stream).toList();
        digits = longest(BigDecimal::precision);
        places = longest(BigDecimal::scale);
        List<Coefficient> inexact = entries.stream().filter(this::isInexact).toList();
        shown = inexact.stream().mapToDouble(this::unit).toArray();
        allowed = inexact.stream().mapToDouble(this::allowance).toArray();
        scales = inexact.stream().mapToDouble(this::scale).toArray();
        position = new int[entries.size()];
        int next = 0;
        for (int n = 0; n < position.length; n++) {
            position[n] = isInexact(entries.get(n)) ? next++ : -1;
        }
    }

    /** Of numbers that need not make a method. */
    static Slack ofNumbers(List<List<Coefficient>> rows) {
        return new Slack(new TypedMethod(TimeLayout.BUTCHER, rows));
    }

    private int longest(ToIntFunction<BigDecimal> length) {
        return entries.stream()
                .filter(entry -> entry.kind() == Kind.DECIMAL)
                .map(Coefficient::shown)
                .mapToInt(length)
                .max()
                .orElse(0);
    }

    private boolean isInexact(Coefficient entry) {
        return entry.kind() == Kind.DECIMAL ? Math.min(digits, places) >= FEWEST_DIGITS : entry.kind() != Kind.EXACT;
    }

    private double unit(Coefficient entry) {
        double size = Math.abs(entry.value().doubleValue());
        return switch (entry.kind()) {
            case EXACT -> 0;
            case DECIMAL -> Math.pow(10, -lastPlace(entry));
            case LONG_FRACTION -> LONG_FRACTION * size;
            case IRRATIONAL -> Math.pow(10, 1 - Coefficient.IRRATIONAL_DIGITS) * size;
        };
    }

    /**
     * A short decimal has lost its trailing zeros, and is rounded where the long ones are. They may have a fixed number
     * of places or of significant digits, so the coarser of the two holds.
     */
    private int lastPlace(Coefficient entry) {
        BigDecimal decimal = entry.shown();
        int atFullLength = decimal.scale() + digits - decimal.precision();
        return endsAtItsRounding(entry) ? decimal.scale() : Math.min(places, atFullLength);
    }

    private boolean endsAtItsRounding(Coefficient entry) {
        int own = entry.shown().precision();
        boolean isLong = own >= CHOSEN_DIGITS || (own > FEWEST_DIGITS && 2 * own >= digits);
        return isLong && entry.value().denominator().compareTo(SIMPLE_DENOMINATOR) > 0;
    }

    /** What a solver's tolerance is a share of. The coefficients of a polynomial fall as 1/n!, so each has its own. */
    private double scale(Coefficient entry) {
        double size = Math.abs(entry.value().doubleValue());
        return method.layout() == TimeLayout.POLYNOMIAL ? size : Math.max(1, size);
    }

    private double allowance(Coefficient entry) {
        return entry.kind() == Kind.DECIMAL ? Math.max(unit(entry), SOLVER_TOLERANCE * scale(entry)) : unit(entry);
    }

    /** The significant digits of the longest decimal; 0 if there is none. */
    public int digits() {
        return digits;
    }

    /** How far the sum of a row may be off. */
    double ofRow(int row) {
        return rows.get(row).stream()
                .filter(this::isInexact)
                .mapToDouble(this::allowance)
                .sum();
    }

    public boolean isZero() {
        return allowed.length == 0;
    }

    /** Whether a decimal looks rounded, whatever the order conditions say. */
    public boolean hasLongDecimals() {
        return entries.stream().anyMatch(this::endsAtItsRounding);
    }

    /** Whether all slack is that of irrational numbers, which were typed exactly. */
    public boolean isOnlyIrrational() {
        return entries.stream().filter(this::isInexact).allMatch(entry -> entry.kind() == Kind.IRRATIONAL);
    }

    public TypedMethod method() {
        return method;
    }

    /** Of the Butcher form. */
    public int stages() {
        return butcher().size() - 1;
    }

    /** The rows of a, and then b. */
    public List<List<Rational>> values() {
        return butcher().stream()
                .map(row -> row.stream().map(Sensitive::value).toList())
                .toList();
    }

    public <T extends Element<T>> Matrix<Sensitive<T>> a(Function<Rational, T> number) {
        return Matrix.of(stages(), stages(), (i, j) -> butcher().get(i).get(j).map(number));
    }

    /** As a row. */
    public <T extends Element<T>> Matrix<Sensitive<T>> b(Function<Rational, T> number) {
        return Matrix.of(1, stages(), (i, j) -> butcher().get(stages()).get(j).map(number));
    }

    /** The rows of a and then b, with their derivatives by the typed entries. */
    List<List<Sensitive<Rational>>> butcher() {
        if (butcher == null) {
            butcher = method.hasLongProducts() ? butcherInDecimals() : method.butcher(typed());
        }
        return butcher;
    }

    private List<List<Sensitive<Rational>>> butcherInDecimals() {
        // Decimal takes a sum that cancels half its digits for 0, and that half must be past the rounding.
        int kept = 2 * Math.max(digits + GUARD_DIGITS, Coefficient.IRRATIONAL_DIGITS);
        return method.butcher(typed(value -> Decimal.from(value, kept))).stream()
                .map(row -> row.stream()
                        .map(entry -> entry.map(decimal -> Rational.of(decimal.value())))
                        .toList())
                .toList();
    }

    /** The entries in their own rows. */
    List<List<Sensitive<Rational>>> typed() {
        return typed(value -> value);
    }

    private <T extends Element<T>> List<List<Sensitive<T>>> typed(Function<Rational, T> number) {
        List<List<Sensitive<T>>> typed = new ArrayList<>();
        int start = 0;
        for (List<Coefficient> row : rows) {
            typed.add(IntStream.range(start, start + row.size())
                    .mapToObj(index -> entry(index, number))
                    .toList());
            start += row.size();
        }
        return typed;
    }

    private <T extends Element<T>> Sensitive<T> entry(int index, Function<Rational, T> number) {
        Rational value = entries.get(index).value();
        double[] gradient = new double[position[index] + 1];
        if (position[index] >= 0) {
            gradient[position[index]] = 1;
        }
        return new Sensitive<>(number.apply(value), value.doubleValue(), gradient);
    }

    /** Whether the rounding can be all that keeps this quantity from 0. */
    public <T extends Element<T>> boolean explains(Sensitive<T> defect, ToDoubleFunction<T> toDouble) {
        return defect.value().isZero()
                || Math.abs(toDouble.applyAsDouble(defect.value())) < JUST_BELOW * defect.change(allowed);
    }

    /** The most that each entry that has slack may be off. */
    public double[] allowed() {
        return allowed.clone();
    }

    /**
     * How far they are likely to be off at most. Entries are as good as their digits, unless the order conditions show
     * that they are not. A defect sees a part of their error only, hence the factor.
     */
    public double[] errors(double defect) {
        return IntStream.range(0, allowed.length)
                .mapToDouble(n -> Math.min(allowed[n], Math.max(shown[n], 10 * defect * Math.min(1, scales[n]))))
                .toArray();
    }
}

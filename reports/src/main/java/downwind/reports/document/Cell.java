package downwind.reports.document;

import downwind.symbolic.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A piece of a table or a sentence. Text is the only kind that can come from a user, and is always escaped. */
public sealed interface Cell {
    static Cell empty() {
        return new Text("");
    }

    /** Plain text. */
    record Text(String text) implements Cell {
        private static final Pattern UNSEEN = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\p{Cf}\\p{Cs}]");
    }

    /** A verdict or a status, which may be shown in colour. */
    record Badge(String word) implements Cell {}

    /** A number as a program would write it, such as 1.25e-03. */
    record Decimal(String digits) implements Cell {}

    /** Mathematics in plain infix that is typeset as it stands, such as an equation or a product of operators. */
    record Inline(String infix) implements Cell {}

    /** An exact value. */
    record Exact(Formula formula) implements Cell {}

    static Cell of(String text) {
        return new Text(text);
    }

    static Cell of(long whole) {
        return new Decimal(Long.toString(whole));
    }

    static Cell of(OptionalInt whole) {
        return whole.isPresent() ? of(whole.getAsInt()) : empty();
    }

    /** In a format such as %.2f. */
    static Cell of(String format, double value) {
        return Double.isFinite(value) ? new Decimal(String.format(Locale.ROOT, format, value)) : empty();
    }

    static Cell of(String format, OptionalDouble value) {
        return of(format, value.orElse(Double.NaN));
    }

    /** A sentence of the product's own, with mathematics between backticks. */
    static List<Cell> sentence(String text) {
        List<String> pieces = List.of(text.split("`", -1));
        return IntStream.range(0, pieces.size())
                .mapToObj(i -> i % 2 == 0 ? of(pieces.get(i)) : new Inline(pieces.get(i)))
                .toList();
    }

    static List<Cell> texts(String... texts) {
        return Arrays.stream(texts).map(Cell::of).toList();
    }

    /** Without markup, and on one line. */
    default String plain() {
        if (this instanceof Text text) {
            return Text.UNSEEN.matcher(text.text).replaceAll(" ");
        }
        if (this instanceof Inline inline) {
            return inline.infix;
        }
        return this instanceof Badge badge
                ? badge.word
                : this instanceof Decimal decimal ? decimal.digits : ((Exact) this).formula.toString();
    }
}

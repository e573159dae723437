package downwind.symbolic.time;

import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.tableau.ButcherRows;
import downwind.symbolic.tableau.Coefficient;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes a method from the coefficients in its entry of the catalogue. */
final class Published {
    private Published() {}

    static TimeMethod method(NamedMethod entry, String name) {
        if (entry.kind().endsWith("multistep")) {
            return new Multistep(
                    name,
                    values(entry.cells("alpha"), Published::fraction),
                    values(entry.cells("beta"), Published::fraction),
                    Rational.ZERO);
        }
        if (entry.isPolished()) {
            return new Polishing(entry).tableau(name);
        }
        if (entry.has("g")) {
            Formula g = Formula.parse(entry.value("g"));
            Function<String, Coefficient> irrational =
                    text -> Coefficient.typed(text, Formula.parse(text, "g").substitute("g", g));
            return Tableau.padded(name, table(butcher(entry), irrational));
        }
        return Tableau.padded(name, table(rows(entry, Published::fraction), Coefficient::exact));
    }

    static Rational fraction(String text) {
        return Formula.parse(text).rational().orElseThrow();
    }

    /** The rows of a and then b, in any kind of number. A short row ends in zeros. */
    static <T extends Element<T>> List<List<T>> rows(NamedMethod entry, Function<String, T> number) {
        if (entry.has("A")) {
            return ButcherRows.ofWilliamson(values(entry.cells("A"), number), values(entry.cells("B"), number));
        }
        return entry.has("alpha")
                ? ButcherRows.ofShuOsher(table(entry.rows("alpha"), number), table(entry.rows("beta"), number))
                : table(butcher(entry), number);
    }

    private static List<List<String>> butcher(NamedMethod entry) {
        return Stream.concat(entry.rows("a").stream(), entry.rows("b").stream()).toList();
    }

    private static <S, T> List<List<T>> table(List<List<S>> rows, Function<S, T> value) {
        return rows.stream().map(row -> values(row, value)).toList();
    }

    private static <S, T> List<T> values(List<S> row, Function<S, T> value) {
        return row.stream().map(value).toList();
    }
}

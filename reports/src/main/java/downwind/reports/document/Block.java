package downwind.reports.document;

import downwind.symbolic.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a document. */
public sealed interface Block {
    /** Level 1 is the highest below the title. */
    record Heading(int level, String text) implements Block {}

    /** A sentence or more, with mathematics among the words. */
    record Paragraph(List<Cell> parts) implements Block {
        public static Paragraph of(String text) {
            return new Paragraph(List.of(Cell.of(text)));
        }

        /** Each part is a cell, or a text for {@link Cell#sentence}. */
        public static Paragraph sentence(Object... parts) {
            return new Paragraph(Arrays.stream(parts)
                    .flatMap(
                            part -> part instanceof Cell cell ? Stream.of(cell) : Cell.sentence((String) part).stream())
                    .toList());
        }
    }

    /** left = the sum of the terms, in this order; with dots if it goes on. */
    record Equation(Cell left, List<Formula> terms, boolean continues) implements Block {}

    /** The rows may be made on demand, so that a long table is never held whole. */
    record Table(String caption, List<Cell> header, List<List<Cell>> rows) implements Block {
        /** A row for each item. Each cell is made when it is read. */
        public static <T> Table of(List<Cell> header, List<T> items, List<Function<T, Cell>> columns) {
            return new Table(
                    "",
                    header,
                    Document.onDemand(items, item -> Document.onDemand(columns, column -> column.apply(item))));
        }

        /** Without the columns that are empty in every row. */
        public Table compact() {
            int[] kept = IntStream.range(0, header.size())
                    .filter(c -> rows.stream().anyMatch(row -> !row.get(c).equals(Cell.empty())))
                    .toArray();
            UnaryOperator<List<Cell>> pick = row -> Document.onDemand(kept.length, c -> row.get(kept[c]));
            return rows.isEmpty() ? this : new Table(caption, pick.apply(header), Document.onDemand(rows, pick));
        }

        /** Whether a column holds numbers, which stand flush right. */
        public boolean isNumeric(int column) {
            return rows.stream()
                    .limit(200)
                    .map(row -> row.get(column))
                    .allMatch(cell -> cell instanceof Cell.Decimal
                            || cell.equals(Cell.empty())
                            || (cell instanceof Cell.Exact exact
                                    && exact.formula().rational().isPresent()));
        }
    }

    /** A file that the document was made from. */
    record Listing(String name, String text) implements Block {}

    /** Plots that are made only if a format shows them. */
    final class Later implements Block {
        private final Supplier<List<Plot>> source;
        private @Nullable List<Plot> plots;

        public Later(Supplier<List<Plot>> source) {
            this.source = source;
        }

        synchronized List<Plot> plots() {
            plots = plots == null ? source.get() : plots;
            return plots;
        }
    }

    /** Curves on one pair of axes. */
    record Plot(String title, Scale x, Scale y, List<Series> series) implements Block {
        /** Without the points that cannot be drawn, and without the series that leaves empty. */
        public Plot {
            series = series.stream()
                    .map(curve -> curve.within(x, y))
                    .filter(curve -> !curve.x.isEmpty())
                    .toList();
        }
    }

    /** An axis of a plot. */
    record Scale(String label, boolean logarithmic) {
        boolean holds(double value) {
            return Double.isFinite(value) && (!logarithmic || value > 0);
        }
    }

    /** How a series is drawn. */
    enum Style {
        POINTS,
        OPEN_POINTS,
        DOTS,
        LINE,
        DASHED
    }

    /** A series without a name stays out of the legend. */
    record Series(String name, Style style, int colour, List<Double> x, List<Double> y) {
        /** The colours of Okabe and Ito, which stay distinct for colour-blind readers; -1 is black. */
        public String rgb() {
            List<String> palette = List.of("0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "666666");
            return colour < 0 ? "000000" : palette.get(colour % palette.size());
        }

        Series within(Scale xScale, Scale yScale) {
            int[] kept = IntStream.range(0, x.size())
                    .filter(i -> xScale.holds(x.get(i)) && yScale.holds(y.get(i)))
                    .toArray();
            return new Series(
                    name,
                    style,
                    colour,
                    Arrays.stream(kept).mapToObj(x::get).toList(),
                    Arrays.stream(kept).mapToObj(y::get).toList());
        }
    }
}

package downwind.analysis.table;

import downwind.analysis.check.SizeKind;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.List;

/** What tells the meshes of a table apart. Rows go by their index. */
sealed interface Sizes {
    /** The cells per direction or h, as {@link #kind} says. */
    double of(int row);

    SizeKind kind();

    /** Whether each row has a size of this kind. */
    default boolean isComplete() {
        return true;
    }

    /** The share by which a size may be rounded. */
    default double rounding(int row) {
        return 0;
    }

    /** log(1/h), up to a constant. */
    default double fineness(int row) {
        boolean rises = kind() == SizeKind.CELLS || kind() == SizeKind.ROOTS_OF_TOTALS;
        return rises ? Math.log(of(row)) : -Math.log(of(row));
    }

    /** @param dimension in which the counts are totals */
    record Counts(Column column, int dimension, boolean areCells) implements Sizes {
        @Override
        public boolean isComplete() {
            return column.isWhole()
                    && column.rows().allMatch(row -> column.value(row) >= 1 && column.value(row) <= 1e9);
        }

        @Override
        public double of(int row) {
            double count = column.number(row);
            if (!(count >= 1 && count <= 1e15 && count == Math.rint(count)) || (dimension == 1 && count > 1e9)) {
                throw column.refuse(
                        row,
                        Suggestions.quote(column.text(row)) + " does not give a whole number of "
                                + (areCells ? "cells; if the column holds widths, give --sizes h" : "unknowns"));
            }
            double root = dimension == 1 ? count : dimension == 2 ? Math.sqrt(count) : Math.cbrt(count);
            // How many unknowns a cell has is not known, so they give h up to a factor.
            return areCells ? root : 1 / root;
        }

        @Override
        public SizeKind kind() {
            if (!areCells) {
                return SizeKind.RELATIVE;
            }
            return dimension == 1 ? SizeKind.CELLS : SizeKind.ROOTS_OF_TOTALS;
        }
    }

    record CellWidths(Column column) implements Sizes {
        @Override
        public boolean isComplete() {
            return column.rows().allMatch(row -> column.value(row) > 1e-30 && column.value(row) <= 1e9);
        }

        @Override
        public double of(int row) {
            double h = column.number(row);
            if (!(h > 1e-30 && h <= 1e9)) {
                throw column.refuse(row, Suggestions.quote(column.text(row)) + " does not give a cell width");
            }
            return h;
        }

        @Override
        public SizeKind kind() {
            return SizeKind.WIDTHS;
        }

        @Override
        public double rounding(int row) {
            return column.rounding(row) / of(row);
        }
    }

    /** Level n has 2^n cells per direction. */
    record Levels(Column column) implements Sizes {
        @Override
        public double of(int row) {
            double cells = Math.pow(2, column.number(row));
            if (!(cells <= 1e9 && cells == Math.rint(cells) && cells >= 1)) {
                throw column.refuse(
                        row, Suggestions.quote(column.text(row)) + " does not give a whole number of cells");
            }
            return cells;
        }

        @Override
        public SizeKind kind() {
            return SizeKind.CELLS;
        }
    }

    /** @param steps for each row, how often its mesh was refined by the ratio */
    record Refinements(List<Double> steps, double ratio) implements Sizes {
        @Override
        public double of(int row) {
            double h = Math.pow(ratio, -steps.get(row));
            if (!(h > 1e-250 && h < 1e250)) {
                throw new InvalidInputException("so many refinements by " + (float) ratio + " leave no cell width");
            }
            return h;
        }

        @Override
        public SizeKind kind() {
            return SizeKind.RELATIVE;
        }
    }
}

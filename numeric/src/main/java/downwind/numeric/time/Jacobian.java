package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Rate;

/**
 * The derivative of a rate that couples each cell with its two neighbours, in double. Cells three apart are probed
 * together. A periodic mesh is numbered from both ends at once, which keeps the matrix banded.
 */
final class Jacobian {
    private final Rate rate;
    private final int cells;
    private final int block;
    private final boolean periodic;
    private final int band;
    private final double[][] rows;
    private final Vec[] moved;
    private final Vec[] before;
    private final Vec[] after;
    private final Vec bump;

    Jacobian(Rate rate, Space space, Vec[] like) {
        this.rate = rate;
        cells = space.mesh().cells();
        block = like.length;
        periodic = space.periodic();
        band = (periodic ? 3 : 2) * block - 1;
        rows = new double[size()][2 * band + 1];
        moved = Fields.blank(like);
        before = Fields.blank(like);
        after = Fields.blank(like);
        bump = space.zeros();
    }

    int size() {
        return cells * block;
    }

    private int position(int cell, int mode) {
        return block * (!periodic ? cell : 2 * cell < cells ? 2 * cell : 2 * (cells - cell) - 1) + mode;
    }

    private int colour(int cell) {
        return cell < cells - cells % 3 ? cell % 3 : 3 + cell % 3;
    }

    /** By differences of this size. */
    void probe(Vec[] u, Vec[] data, double increment) {
        rate.apply(u, data, before);
        Fields.copy(u, moved);
        for (int colour = 0; colour < 3 + cells % 3; colour++) {
            for (int cell = 0; cell < cells; cell++) {
                bump.set(cell, colour(cell) == colour ? increment : 0, 0);
            }
            for (int mode = 0; mode < block; mode++) {
                moved[mode].sum(Real.ONE, u[mode], Real.ONE, bump);
                rate.apply(moved, data, after);
                moved[mode].copy(u[mode]);
                Fields.add(after, Real.MINUS_ONE, before);
                for (int cell = 0; cell < cells; cell++) {
                    if (colour(cell) == colour) {
                        storeColumn(cell, mode, increment);
                    }
                }
            }
        }
    }

    private void storeColumn(int cell, int mode, double increment) {
        for (int other = cell - 1; other <= cell + 1; other++) {
            int wrapped = Math.floorMod(other, cells);
            for (int m = 0; m < block && (periodic || wrapped == other); m++) {
                int row = position(wrapped, m);
                rows[row][position(cell, mode) - row + band] = after[m].hi(wrapped) / increment;
            }
        }
    }

    BandSolver solver() {
        return new BandSolver(size(), band);
    }

    /** Factors 1 - (re + i im) J. */
    void factor(BandSolver solver, double re, double im) {
        solver.factor(rows, -re, -im);
    }

    void gather(Vec[] field, double[] into) {
        for (int mode = 0; mode < block; mode++) {
            for (int cell = 0; cell < cells; cell++) {
                into[position(cell, mode)] = field[mode].hi(cell);
            }
        }
    }

    void scatter(double[] values, Vec[] field) {
        for (int mode = 0; mode < block; mode++) {
            for (int cell = 0; cell < cells; cell++) {
                field[mode].set(cell, values[position(cell, mode)], 0);
            }
        }
    }
}

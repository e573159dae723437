package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Rate;

/**
 * The derivative of a rate on a line, in double. Cells that no one cell reads both of are probed
 * together. A periodic mesh is numbered from both ends at once, which keeps the matrix banded.
 */
final class Jacobian implements Linearisation {
    private final Rate rate;
    private final int cells;
    private final int block;
    private final boolean periodic;
    private final int reach;
    private final int period;
    private final int band;
    private final double[][] rows;
    private final Vec[] moved;
    private final Vec[] before;
    private final Vec[] after;
    private final Vec bump;

    /** @param reach how many cells away the rate reads, at most */
    Jacobian(Rate rate, int reach, Space space, Vec[] like) {
        this.rate = rate;
        this.reach = reach;
        period = 2 * reach + 1;
        cells = space.mesh().cells();
        block = like.length;
        periodic = space.periodic();
        band = Math.min(cells, periodic ? period : reach + 1) * block - 1;
        rows = new double[size()][2 * band + 1];
        moved = Fields.blank(like);
        before = Fields.blank(like);
        after = Fields.blank(like);
        bump = space.zeros();
    }

    @Override
    public int size() {
        return cells * block;
    }

    /** How far from the diagonal an entry may lie. */
    int band() {
        return band;
    }

    /** One within the band. */
    double entry(int row, int column) {
        return rows[row][column - row + band];
    }

    private int position(int cell, int mode) {
        return block * (!periodic ? cell : 2 * cell < cells ? 2 * cell : 2 * (cells - cell) - 1) + mode;
    }

    /** The cells after the last whole period are probed one by one. */
    private int colour(int cell) {
        return cell < cells - cells % period ? cell % period : period + cell % period;
    }

    @Override
    public void probe(Vec[] u, Vec[] data, double increment) {
        rate.apply(u, data, before);
        Fields.copy(u, moved);
        for (int colour = cells < period ? period : 0; colour < period + cells % period; colour++) {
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
        for (int other = cell - reach; other <= cell + reach; other++) {
            int wrapped = Math.floorMod(other, cells);
            for (int m = 0; m < block && (periodic || wrapped == other); m++) {
                int row = position(wrapped, m);
                rows[row][position(cell, mode) - row + band] = after[m].hi(wrapped) / increment;
            }
        }
    }

    @Override
    public double norm() {
        double largest = 0;
        for (double[] row : rows) {
            double sum = 0;
            for (double entry : row) {
                sum += Math.abs(entry);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    @Override
    public Shifted shifted() {
        BandSolver solver = new BandSolver(size(), band);
        return new Shifted() {
            @Override
            public void factor(double muRe, double muIm) {
                solver.factor(rows, -muRe, -muIm);
            }

            @Override
            public void solve(double[] re, double[] im) {
                solver.solve(re, im);
            }
        };
    }

    @Override
    public void gather(Vec[] field, double[] into) {
        for (int mode = 0; mode < block; mode++) {
            for (int cell = 0; cell < cells; cell++) {
                into[position(cell, mode)] = field[mode].hi(cell);
            }
        }
    }

    @Override
    public void scatter(double[] values, Vec[] field) {
        for (int mode = 0; mode < block; mode++) {
            for (int cell = 0; cell < cells; cell++) {
                field[mode].set(cell, values[position(cell, mode)], 0);
            }
        }
    }
}

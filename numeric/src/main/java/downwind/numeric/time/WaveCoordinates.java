package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.array.Weights;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Forcing;
import downwind.numeric.operator.Rate;
import downwind.numeric.operator.RightSide;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.symbolic.algebra.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The discrete Fourier transform of each mode, on a uniform periodic mesh in the plane. The rate couples no two waves,
 * so a part is a batch of them, and only one batch has its matrices at a time. Of two opposite waves one is kept.
 */
final class WaveCoordinates implements Coordinates {
    private static final Precision WIDE = Precision.DOUBLE_DOUBLE;
    // A batch is long enough for its loops to pay, and short enough for a column of its matrix to stay in the cache.
    private static final int MOST_WAVES = 128;
    private static final int FEWEST_WAVES = 8;
    private static final int MOST_ENTRIES = 250_000;

    private final Mesh mesh;
    private final int size;
    private final WaveSums transform;
    // The last batch is filled up with the last wave.
    private final int[] waves;
    private final int batch;
    // The cells that one coefficient reaches.
    private final Mesh reached;
    // Column by column, each entry of the rate's blocks, over those cells.
    private final List<Weights> stencil = new ArrayList<>();

    WaveCoordinates(Problem unforced, Scheme scheme, Mesh mesh) {
        this.mesh = mesh;
        size = scheme.discretisation().size();
        transform = new WaveSums(mesh);
        int[] kept = IntStream.range(0, mesh.cells())
                .filter(wave -> wave <= transform.opposite(wave))
                .toArray();
        int parts = (kept.length - 1) / longestBatch(size) + 1;
        batch = (kept.length - 1) / parts + 1;
        waves = IntStream.range(0, parts * batch)
                .map(i -> kept[Math.min(i, kept.length - 1)])
                .toArray();
        reached = new Mesh(IntStream.range(0, 2)
                .mapToObj(axis -> {
                    int cells = 2 * scheme.discretisation().reach(axis) + 1;
                    return Axis.uniform(Real.ZERO, mesh.axis(axis).widest().multiply(cells), cells);
                })
                .toList());
        probe(unforced, scheme);
    }

    /** For this many real coefficients a cell. */
    static int longestBatch(int size) {
        return Math.max(FEWEST_WAVES, Math.min(MOST_WAVES, MOST_ENTRIES / (size * size)));
    }

    /** Applies the compiled rate to each coefficient of the middle cell. */
    private void probe(Problem unforced, Scheme scheme) {
        Space space = new Space(reached, scheme.basis(), WIDE, true);
        Forcing none = new Forcing(unforced, scheme, space, 0);
        Rate rate = new RightSide(unforced, scheme, space, none).whole();
        Vec[] u = space.zeros(unforced.equation().unknowns().size());
        Vec[] column = Fields.blank(u);
        for (Vec mode : u) {
            mode.set(reached.cells() / 2, Real.ONE);
            rate.apply(u, none.values()[0], column);
            mode.fill(Real.ZERO);
            for (Vec entry : column) {
                stencil.add(Weights.of(reached.cells(), entry::get));
            }
        }
    }

    /** In a batch stand the real parts of each mode, and then the imaginary ones. */
    private int position(int wave, int array) {
        return (wave / batch * 2 * size + array) * batch + wave % batch;
    }

    @Override
    public Vec of(Vec[] field) {
        Vec all = WIDE.zeros(2 * size * waves.length);
        Vec re = WIDE.zeros(mesh.cells());
        Vec im = re.blank();
        for (int m = 0; m < size; m++) {
            re.copy(field[m], 0, 1, 0, 1, mesh.cells());
            re.scale(Real.ONE.divide(mesh.cells()), re);
            im.fill(Real.ZERO);
            transform.apply(re, im);
            for (int i = 0; i < waves.length; i++) {
                all.set(position(i, m), re.get(waves[i]));
                all.set(position(i, size + m), im.get(waves[i]));
            }
        }
        return all;
    }

    /** A real field is the transform of its conjugated amplitudes. */
    @Override
    public Vec[] field(Vec all, Space space) {
        Vec[] field = space.zeros(size / space.size());
        Vec re = WIDE.zeros(mesh.cells());
        Vec im = re.blank();
        for (int m = 0; m < size; m++) {
            for (int i = 0; i < waves.length; i++) {
                int opposite = transform.opposite(waves[i]);
                re.set(waves[i], all.get(position(i, m)));
                re.set(opposite, re.get(waves[i]));
                im.set(opposite, all.get(position(i, size + m)));
                im.set(waves[i], im.get(opposite).negate());
            }
            transform.apply(re, im);
            field[m].copy(re, 0, 1, 0, 1, mesh.cells());
        }
        return field;
    }

    @Override
    public int parts() {
        return waves.length / batch;
    }

    @Override
    public StepMatrix matrix(int part, Real step) {
        Vec[] re = new Vec[reached.cells()];
        Vec[] im = new Vec[re.length];
        for (int cell = 0; cell < re.length; cell++) {
            int i = reached.index(cell, 0) - reached.axis(0).cells() / 2;
            int j = reached.index(cell, 1) - reached.axis(1).cells() / 2;
            List<Complex<Real>> factors = IntStream.range(part * batch, (part + 1) * batch)
                    .mapToObj(n -> transform.factor(waves[n], i, j))
                    .toList();
            re[cell] = WIDE.tabulate(batch, n -> factors.get(n).re());
            im[cell] = WIDE.tabulate(batch, n -> factors.get(n).im());
        }
        Vec[][] columns = new Vec[size][2 * size];
        for (int m = 0; m < size; m++) {
            for (int n = 0; n < 2 * size; n++) {
                columns[m][n] = WIDE.zeros(batch);
                columns[m][n].combine(stencil.get(m * size + n % size), n < size ? re : im);
            }
        }
        return WaveStep.exponential(columns, step);
    }
}

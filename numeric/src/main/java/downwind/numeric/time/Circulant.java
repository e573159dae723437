package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Rate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * A linear rate on a uniform periodic mesh of the plane. It is the same in every cell, so its response to one cell is
 * all of it, and Fourier's transform parts a system into a small one for each wave. The modes of a cell lie together in
 * a vector.
 */
final class Circulant {
    /** What the modes of cell (0, 0) add to the rates of cell (x, y), row by row. */
    private record Response(int x, int y, DMatrixRMaj block) {}

    private final int nx;
    private final int ny;
    private final int modes;
    private final List<Response> responses = new ArrayList<>();
    private final List<FourierTransform> transforms;
    private final double[] workRe;
    private final double[] workIm;

    /** @param noData zeros, as many as the rate reads */
    Circulant(Rate rate, Mesh mesh, Vec[] like, Vec[] noData) {
        nx = mesh.axis(0).cells();
        ny = mesh.axis(1).cells();
        modes = like.length;
        Map<Integer, DMatrixRMaj> blocks = new TreeMap<>();
        Vec[] impulse = Fields.blank(like);
        Vec[] image = Fields.blank(like);
        for (int column = 0; column < modes; column++) {
            impulse[column].set(0, 1, 0);
            rate.apply(impulse, noData, image);
            impulse[column].set(0, 0, 0);
            for (int row = 0; row < modes; row++) {
                image[row].tidy();
                for (int cell = 0; cell < nx * ny; cell++) {
                    if (image[row].hi(cell) != 0) {
                        blocks.computeIfAbsent(cell, key -> new DMatrixRMaj(modes, modes))
                                .set(row, column, image[row].hi(cell));
                    }
                }
            }
        }
        blocks.forEach((cell, block) -> responses.add(new Response(cell % nx, cell / nx, block)));
        transforms = List.of(new FourierTransform(nx, modes), new FourierTransform(ny, modes * nx));
        workRe = new double[nx * ny * modes];
        workIm = new double[nx * ny * modes];
    }

    /** A bound on the largest sum of magnitudes in a row. */
    double norm() {
        return responses.stream()
                .mapToDouble(response -> NormOps_DDRM.inducedPInf(response.block))
                .sum();
    }

    /** 1 - mu J, with the inverse of its block for each wave. */
    final class Inverse implements Linearisation.Shifted {
        // The real part of an inverse, above its imaginary part. It holds the factor of the inverse transform.
        private final DMatrixRMaj[] inverses = new DMatrixRMaj[nx * ny];

        @Override
        public void factor(double muRe, double muIm) {
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(2 * modes);
            DMatrixRMaj right = CommonOps_DDRM.identity(2 * modes, modes);
            CommonOps_DDRM.divide(right, (double) inverses.length);
            for (int wave = 0; wave < inverses.length; wave++) {
                inverses[wave] = new DMatrixRMaj(2 * modes, modes);
                solver.setA(block(wave, muRe, muIm));
                solver.solve(right, inverses[wave]);
            }
        }

        /** A complex matrix A + iB as the real one with the rows (A, -B) and (B, A). */
        private DMatrixRMaj block(int wave, double muRe, double muIm) {
            DMatrixRMaj block = CommonOps_DDRM.identity(2 * modes);
            int kx = wave % nx;
            int ky = wave / nx;
            for (Response response : responses) {
                double turns = (double) (kx * response.x % nx) / nx + (double) (ky * response.y % ny) / ny;
                double cos = Math.cos(2 * Math.PI * turns);
                double sin = Math.sin(2 * Math.PI * turns);
                double re = -(muRe * cos + muIm * sin);
                double im = muRe * sin - muIm * cos;
                for (int i = 0; i < modes; i++) {
                    for (int j = 0; j < modes; j++) {
                        double entry = response.block.get(i, j);
                        block.add(i, j, re * entry);
                        block.add(modes + i, modes + j, re * entry);
                        block.add(modes + i, j, im * entry);
                        block.add(i, modes + j, -im * entry);
                    }
                }
            }
            return block;
        }

        @Override
        public void solve(double[] re, double[] im) {
            for (FourierTransform transform : transforms) {
                transform.apply(re, im, workRe, workIm);
            }
            for (int wave = 0; wave < inverses.length; wave++) {
                multiply(inverses[wave].data, wave * modes, re, im);
            }
            for (FourierTransform transform : transforms) {
                transform.apply(im, re, workRe, workIm);
            }
        }

        private void multiply(double[] inverse, int first, double[] re, double[] im) {
            System.arraycopy(re, first, workRe, 0, modes);
            System.arraycopy(im, first, workIm, 0, modes);
            for (int i = 0; i < modes; i++) {
                double x = 0;
                double y = 0;
                for (int j = 0; j < modes; j++) {
                    double a = inverse[i * modes + j];
                    double b = inverse[(modes + i) * modes + j];
                    x += a * workRe[j] - b * workIm[j];
                    y += a * workIm[j] + b * workRe[j];
                }
                re[first + i] = x;
                im[first + i] = y;
            }
        }
    }
}

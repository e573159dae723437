package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Rate;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A linear rate in the plane, where a banded matrix would be too wide. On a uniform periodic mesh Fourier's transform
 * solves its systems. On any other, that is the preconditioner of GMRES, which applies the rate itself.
 */
final class PlaneJacobian implements Linearisation {
    private final Rate rate;
    private final Circulant uniform;
    private final Optional<Gmres> krylov;
    private final Vec[] noData;
    private final Vec[] argument;
    private final Vec[] image;

    /** @param uniform the same terms on a uniform periodic mesh with as many cells */
    PlaneJacobian(Rate rate, Circulant uniform, Space space, Vec[] like, Vec[] noData) {
        this.rate = rate;
        this.uniform = uniform;
        this.noData = noData;
        argument = Fields.blank(like);
        image = Fields.blank(like);
        krylov = space.periodic() && space.mesh().isUniform() ? Optional.empty() : Optional.of(new Gmres(2 * size()));
    }

    @Override
    public int size() {
        return image.length * image[0].length();
    }

    /** The rate is linear, and so its own derivative. */
    @Override
    public void probe(Vec[] u, Vec[] data, double increment) {}

    @Override
    public double norm() {
        return uniform.norm();
    }

    @Override
    public Shifted shifted() {
        Shifted inverse = uniform.new Inverse();
        return krylov.<Shifted>map(gmres -> new Preconditioned(gmres, inverse)).orElse(inverse);
    }

    @Override
    public void gather(Vec[] field, double[] into) {
        for (int mode = 0; mode < field.length; mode++) {
            for (int cell = 0; cell < field[mode].length(); cell++) {
                into[cell * field.length + mode] = field[mode].hi(cell) + field[mode].lo(cell);
            }
        }
    }

    @Override
    public void scatter(double[] values, Vec[] field) {
        for (int mode = 0; mode < field.length; mode++) {
            for (int cell = 0; cell < field[mode].length(); cell++) {
                field[mode].set(cell, values[cell * field.length + mode], 0);
            }
        }
    }

    /** The complex system as a real one, whose vectors hold the real parts and then the imaginary ones. */
    private final class Preconditioned implements Shifted {
        private final Gmres gmres;
        private final Shifted inverse;
        private final int size = size();
        private final double[][] parts = new double[2][size];
        private final double[] product = new double[size];
        private final double[] right = new double[2 * size];
        private final Consumer<double[]> matrix = this::multiply;
        private double muRe;
        private double muIm;

        Preconditioned(Gmres gmres, Shifted inverse) {
            this.gmres = gmres;
            this.inverse = inverse;
        }

        @Override
        public void factor(double re, double im) {
            muRe = re;
            muIm = im;
            inverse.factor(re, im);
        }

        @Override
        public void solve(double[] re, double[] im) {
            precondition(re, im, right);
            if (!gmres.solve(matrix, right)) {
                throw new ImplicitStages.Diverged();
            }
            split(right, re, im);
        }

        private void multiply(double[] vector) {
            split(vector, parts[0], parts[1]);
            for (int part = 0; part < (muIm == 0 ? 1 : 2); part++) {
                System.arraycopy(vector, part * size, product, 0, size);
                scatter(product, argument);
                rate.apply(argument, noData, image);
                gather(image, product);
                Gmres.add(parts[part], -muRe, product);
                Gmres.add(parts[1 - part], part == 0 ? -muIm : muIm, product);
            }
            precondition(parts[0], parts[1], vector);
        }

        /** A real system has a real solution, so its imaginary parts are round-off. */
        private void precondition(double[] re, double[] im, double[] into) {
            inverse.solve(re, im);
            if (muIm == 0) {
                Arrays.fill(im, 0);
            }
            System.arraycopy(re, 0, into, 0, size);
            System.arraycopy(im, 0, into, size, size);
        }

        private void split(double[] vector, double[] re, double[] im) {
            System.arraycopy(vector, 0, re, 0, size);
            System.arraycopy(vector, size, im, 0, size);
        }
    }
}

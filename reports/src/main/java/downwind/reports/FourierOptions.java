package downwind.reports;

import downwind.reports.document.Rounding;
import downwind.reports.page.FourierContents;
import downwind.symbolic.InvalidInputException;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a Fourier report shows. Each method returns a changed copy. */
public final class FourierOptions {
    /** The series to its leading spatial terms, in fractions, and the points per wavelength for an error of 1%. */
    public static final FourierOptions DEFAULT =
            new FourierOptions(OptionalInt.empty(), 0, 0.01, OptionalDouble.empty(), Set.of());

    /** What can be added. */
    public enum Extra {
        /** The stencil blocks, and the symbol or the amplification matrix. */
        MATRICES,
        /** The physical mode's eigenvectors. */
        EIGENVECTORS,
        /** Matrices and eigenvectors in the basis 1, y, y^2 - 1/12, ..., with y = (x - x_j)/dx. */
        MONIC_BASIS,
        /** The eigenvalue's coefficients, factored. */
        FACTORS,
        /** In the plane, the table of the errors against the wave's angle. CSV then has it in place of the series. */
        ANGLES
    }

    private final OptionalInt through;
    private final int digits;
    private final double error;
    private final OptionalDouble wavelength;
    private final Set<Extra> extras;

    private FourierOptions(
            OptionalInt through, int digits, double error, OptionalDouble wavelength, Set<Extra> extras) {
        this.through = through;
        this.digits = digits;
        this.error = error;
        this.wavelength = wavelength;
        this.extras = extras;
    }

    /** The last power of xi. */
    public FourierOptions through(int power) {
        return new FourierOptions(OptionalInt.of(power), digits, error, wavelength, extras);
    }

    public FourierOptions digits(int significant) {
        return new FourierOptions(through, significant, error, wavelength, extras);
    }

    /** The relative error for which the points per wavelength are given. */
    public FourierOptions error(double share) {
        if (!(share >= 1e-12 && share < 1)) {
            throw new InvalidInputException("the error must be between 1e-12 and 1, not " + share);
        }
        return new FourierOptions(through, digits, share, wavelength, extras);
    }

    /** In the plane, the length in cells of the waves whose errors are given against their angle. */
    public FourierOptions wavelength(double cells) {
        return new FourierOptions(through, digits, error, OptionalDouble.of(cells), extras);
    }

    public FourierOptions with(Extra extra) {
        return new FourierOptions(
                through,
                digits,
                error,
                wavelength,
                Stream.concat(extras.stream(), Stream.of(extra)).collect(Collectors.toUnmodifiableSet()));
    }

    FourierContents contents() {
        return new FourierContents(
                through,
                new Rounding(digits),
                error,
                wavelength,
                extras.contains(Extra.ANGLES),
                extras.contains(Extra.MATRICES),
                extras.contains(Extra.EIGENVECTORS),
                extras.contains(Extra.MONIC_BASIS),
                extras.contains(Extra.FACTORS));
    }
}

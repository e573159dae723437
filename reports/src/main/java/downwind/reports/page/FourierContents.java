package downwind.reports.page;

import downwind.reports.document.Rounding;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a Fourier page shows.
 *
 * @param lastPower of xi; if it is empty, the series runs to its leading spatial terms
 * @param allowedError the relative error for which the points per wavelength are given
 * @param wavelength in cells, of the waves whose errors are given against their angle; if it is empty, the usual one
 * @param angles whether those errors are shown as a table
 */
public record FourierContents(
        OptionalInt lastPower,
        Rounding rounding,
        double allowedError,
        OptionalDouble wavelength,
        boolean angles,
        boolean matrices,
        boolean eigenvectors,
        boolean monicBasis,
        boolean factors) {}

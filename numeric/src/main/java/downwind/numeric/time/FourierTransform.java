package downwind.numeric.time;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The discrete Fourier transform along one axis of an array, for any length: Stockham's form of the fast transform,
 * with a pass for each prime factor. Commons Math has only powers of two.
 */
final class FourierTransform {
    private final int length;
    private final int stride;
    private final double[] cos;
    private final double[] sin;

    /** @param stride how far apart two neighbours along the axis lie */
    FourierTransform(int length, int stride) {
        this.length = length;
        this.stride = stride;
        cos = IntStream.range(0, length)
                .mapToDouble(n -> Math.cos(2 * Math.PI * n / length))
                .toArray();
        sin = IntStream.range(0, length)
                .mapToDouble(n -> Math.sin(2 * Math.PI * n / length))
                .toArray();
    }

    /**
     * Replaces x_j by the sum of x_n exp(-2 pi i j n/length). With the two parts swapped, that is the inverse transform
     * times the length.
     */
    void apply(double[] re, double[] im, double[] workRe, double[] workIm) {
        int done = 1;
        while (done < length) {
            int radix = 2;
            while (length / done % radix != 0) {
                radix++;
            }
            System.arraycopy(re, 0, workRe, 0, re.length);
            System.arraycopy(im, 0, workIm, 0, im.length);
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            for (int line = 0; line < re.length; line += length * stride) {
                pass(line, done, radix, workRe, workIm, re, im);
            }
            done *= radix;
        }
    }

    /** Joins transforms of the length that is done, so many at a time. The subsequences lie side by side. */
    private void pass(int line, int done, int radix, double[] fromRe, double[] fromIm, double[] re, double[] im) {
        int left = length / done / radix;
        int run = left * stride;
        for (int j = 0; j < done * radix; j++) {
            int to = line + j * run;
            for (int part = 0; part < radix; part++) {
                int from = line + (j % done * radix + part) * run;
                int angle = j * part % (done * radix) * left;
                double c = cos[angle];
                double s = sin[angle];
                for (int n = 0; n < run; n++) {
                    re[to + n] += c * fromRe[from + n] + s * fromIm[from + n];
                    im[to + n] += c * fromIm[from + n] - s * fromRe[from + n];
                }
            }
        }
    }
}

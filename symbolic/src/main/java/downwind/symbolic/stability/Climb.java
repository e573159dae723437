package downwind.symbolic.stability;

import downwind.symbolic.stability.Sample.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;

/**
 * Follows one mode over the waves of the plane to the top of its hump, by Newton's method on differences. The largest
 * height of several modes has kinks, but only in its valleys: a top is a smooth point of one mode. It may be a level
 * ridge, and a start at a wave of symmetry may be a saddle. So each principal direction is stepped on its own.
 */
final class Climb {
    /** The round-off of a height is usually below this share of its bound. */
    static final double USUAL = 1e-3;

    // Differences over this share of the scale place a top to its square, and its height to the square of that.
    private static final double FINEST = 1e-3;
    // A step goes up to this multiple of the differences' width.
    private static final double REACH = 4;
    private static final int MAX_STEPS = 60;
    private static final int[][] STENCIL = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}};

    private final BiFunction<Wave, Complex, Mode> follow;
    private final ToDoubleFunction<Wave> scale;
    private final double noise;

    /**
     * @param follow gives a wave's mode that is near a rate. It is called from several threads
     * @param scale about the width of a hump near a wave, such as the spacing of the grid that shows it
     * @param noise the round-off of a height, as it usually is
     */
    Climb(BiFunction<Wave, Complex, Mode> follow, ToDoubleFunction<Wave> scale, double noise) {
        this.follow = follow;
        this.scale = scale;
        this.noise = noise;
    }

    /**
     * The top, or a wave on the way to it if it is sure to be below a level.
     *
     * @param share of the scale, by which the start may be off
     */
    Mode from(Mode start, double share, double level) {
        Mode centre = start;
        double width = Math.max(FINEST, Math.min(0.5, share)) * scale.applyAsDouble(start.wave());
        for (int step = 0; step < MAX_STEPS && Double.isFinite(centre.height()); step++) {
            List<Mode> around = around(centre, width);
            Mode best = around.stream().reduce(newton(centre, around, width), (a, b) -> a.or(b, 0));
            best = centre.or(best, noise);
            double spread = best.height()
                    - around.stream().mapToDouble(Mode::height).min().orElseThrow();
            double moved = Math.hypot(
                    best.wave().xi() - centre.wave().xi(),
                    best.wave().eta() - centre.wave().eta());
            double spacing = scale.applyAsDouble(best.wave());
            boolean isInside = moved < 0.99 * width;
            centre = best;
            if (isInside && (width <= FINEST * spacing || spread <= noise || best.height() + spread < level)) {
                break;
            }
            width = isInside ? Math.max(moved / 2, width / 16) : Math.max(moved / 2, width / 2);
            width = Math.max(FINEST * spacing, Math.min(spacing / 2, width));
        }
        return centre;
    }

    private List<Mode> around(Mode centre, double width) {
        return Arrays.stream(STENCIL)
                .parallel()
                .map(offset -> moved(centre, width * offset[0], width * offset[1]))
                .toList();
    }

    private Mode moved(Mode mode, double alongX, double alongY) {
        return follow.apply(mode.wave().moved(alongX, alongY), mode.rate());
    }

    /** The top of the quadratic through the stencil, within reach; the centre if that promises nothing. */
    private Mode newton(Mode centre, List<Mode> around, double width) {
        double[] f = around.stream()
                .mapToDouble(mode -> mode.height() - centre.height())
                .toArray();
        // The gradient and the Hessian, in units of the width.
        double gx = (f[0] - f[1]) / 2;
        double gy = (f[2] - f[3]) / 2;
        double xx = f[0] + f[1];
        double yy = f[2] + f[3];
        double xy = (f[4] + f[5] - xx - yy) / 2;
        double turn = Math.atan2(2 * xy, xx - yy) / 2;
        double c = Math.cos(turn);
        double s = Math.sin(turn);
        double along = stride(c * gx + s * gy, c * c * xx + 2 * c * s * xy + s * s * yy);
        double across = stride(c * gy - s * gx, s * s * xx - 2 * c * s * xy + c * c * yy);
        if (!Double.isFinite(turn + along + across) || (along == 0 && across == 0)) {
            return centre;
        }
        // On a narrow ridge that bends, the whole step falls off it, and a part of it does not.
        Mode trial = centre;
        for (double share = 1; share > 0.05; share /= 4) {
            trial = moved(centre, share * width * (c * along - s * across), share * width * (s * along + c * across));
            if (trial.height() > centre.height() || share * Math.hypot(along, across) < 1) {
                break;
            }
        }
        return trial;
    }

    /** The t within reach at which slope t + curvature t^2/2 is largest; 0 if that is lost in the noise. */
    private double stride(double slope, double curvature) {
        double t = Math.abs(slope) < -curvature * REACH ? -slope / curvature : Math.copySign(REACH, slope);
        return slope * t + curvature * t * t / 2 > noise * (1 + t * t) ? t : 0;
    }
}

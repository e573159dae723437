package downwind.symbolic.stability;

import downwind.symbolic.stability.Sample.Mode;
import org.apache.commons.math3.complex.Complex;

/**
 * Follows a hump of growth in the plane down to the step at which its top is just allowed. It takes turns: the step at
 * which the top's wave starts to grow, and the top at that step. A top is flat, so each turn doubles the digits.
 */
final class Descent {
    // After a turn that changes the step by less than this share, it has twelve digits.
    private static final double SETTLED = 1e-6;
    private static final double OF_STEP = 1e-13;
    private static final int MAX_TURNS = 40;
    // A bracket widens by this factor, down to this share of the step that it starts from.
    private static final double WIDER = 8;
    private static final double NEGLIGIBLE = 1e-30;
    // Brent's method gains nothing from a growth that is larger, and cannot take an infinite one.
    private static final double LARGE = 1e3;

    /** A step at which a mode starts to grow. It is infinite if none does. */
    record Onset(double step, Mode mode) {
        /** The other one, if it is earlier by more than round-off. */
        Onset or(Onset other) {
            return other.step < step * (1 - 4 * Growth.NOISE) ? other : this;
        }
    }

    /** How growths are found. */
    enum Arithmetic {
        DOUBLE,
        /** With many digits where close eigenvalues may have so much round-off that a mode only seems to grow. */
        GUARDED,
        PRECISE
    }

    private final Growth growth;
    private final WaveGrid grid;
    private final Arithmetic arithmetic;

    Descent(Growth growth, WaveGrid grid, Arithmetic arithmetic) {
        this.growth = growth;
        this.grid = grid;
        this.arithmetic = arithmetic;
    }

    /** Any mode that grows too much, or else the one near a rate. Its height is the growth beyond what is allowed. */
    private Mode excess(Wave wave, double dt, Complex rate) {
        Sample sample = growth.wave(wave).apply(dt);
        boolean grows = arithmetic == Arithmetic.DOUBLE
                ? !(sample.highest() <= growth.threshold(dt))
                : growth.isTooLarge(sample, false);
        Mode mode = grows ? sample.highestMode() : sample.follow(rate);
        double inDouble = mode.height() - growth.threshold(dt);
        if (arithmetic == Arithmetic.PRECISE && inDouble < 1) {
            return mode.withHeight(growth.excess(mode, dt));
        }
        return mode.withHeight(grows ? inDouble : Math.min(0, inDouble));
    }

    /**
     * The top of a mode's hump at one step, with its growth beyond what is allowed.
     *
     * @param share of the grid's spacing, by which the start may be off
     */
    Mode climb(Mode start, double dt, double share) {
        double noise = arithmetic == Arithmetic.PRECISE
                ? 0
                : Climb.USUAL * growth.ripple(dt) * Math.min(1, dt / growth.unit());
        return new Climb((wave, rate) -> excess(wave, dt, rate), grid::spacing, noise)
                .from(excess(start.wave(), dt, start.rate()), share, 0);
    }

    /**
     * From a top at one step.
     *
     * @param error the share by which that step may be off the top's onset
     */
    Onset from(Mode start, double step, double error) {
        double dt = step;
        Onset onset = onset(start, dt, error);
        for (int turn = 0; turn < MAX_TURNS && onset.step > 0 && Double.isFinite(onset.step); turn++) {
            double change = Math.abs(dt / onset.step - 1);
            if (change < SETTLED) {
                break;
            }
            dt = onset.step;
            Mode top = climb(onset.mode, dt, 4 * change);
            if (top.height() <= 0 || top.wave().equals(onset.mode.wave())) {
                break;
            }
            onset = onset(top, dt, Math.min(0.1, change * change));
        }
        return onset;
    }

    /** The onset of one wave that is nearest to a step. It is infinite if the wave does not grow at twice the step. */
    Onset onset(Mode start, double step, double error) {
        Wave wave = start.wave();
        Mode near = excess(wave, step, start.rate());
        boolean grows = near.height() > 0;
        double inner = step;
        for (double share = Math.max(OF_STEP, error); grows ? share < 1 / NEGLIGIBLE : share < WIDER; share *= WIDER) {
            double outer = grows ? step / (1 + share) : step * (1 + share);
            Mode far = excess(wave, outer, near.rate());
            if (far.height() > 0 != grows) {
                return between(grows ? near : far, Math.min(inner, outer), Math.max(inner, outer));
            }
            inner = outer;
            near = far;
        }
        return new Onset(grows ? 0 : Double.POSITIVE_INFINITY, near);
    }

    /** The mode that is followed is the last one that was seen to grow. */
    private Onset between(Mode growing, double low, double high) {
        Mode[] last = {growing};
        double step = Search.signChange(low, high, OF_STEP * low, dt -> {
            Mode mode = excess(growing.wave(), dt, last[0].rate());
            last[0] = mode.height() > 0 ? mode : last[0];
            return Math.min(LARGE, mode.height());
        });
        return new Onset(step, last[0]);
    }
}

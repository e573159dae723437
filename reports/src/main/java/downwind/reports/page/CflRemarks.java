package downwind.reports.page;

import downwind.symbolic.fourier.CflLimit;
import downwind.symbolic.fourier.LinearScheme;
import java.util.Locale;

/** A CFL limit in words: the waves that set it, and why a scheme is unstable. */
final class CflRemarks {
    private CflRemarks() {}

    static String of(LinearScheme scheme, CflLimit limit, boolean capital) {
        return remark(scheme, limit, capital) + uncertainty(limit);
    }

    private static String uncertainty(CflLimit limit) {
        if (limit.uncertainty() == 0) {
            return "";
        }
        return limit.uncertainty() >= limit.limit()
                ? " The digits of the tableau do not settle this verdict; give more of them."
                : String.format(
                        Locale.ROOT,
                        " The rounding of the tableau leaves the limit uncertain by %.1e.",
                        limit.uncertainty());
    }

    private static String remark(LinearScheme scheme, CflLimit limit, boolean capital) {
        String waves = Double.isNaN(limit.eta()) ? wavesOnLine(limit) : wavesInPlane(limit);
        String text = switch (limit.verdict()) {
            case UNCONDITIONAL -> "no wave grows, whatever the step.";
            case CONDITIONAL -> waves + " set the limit.";
            case UNSTABLE ->
                waves + " grow however small the step is. "
                        + limit.power()
                                .map(p -> "A step `dt = O(h^(" + p + "))` keeps the growth per step `O(dt)`.")
                                .orElseGet(() -> cause(scheme));
        };
        return capital ? text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1) : text;
    }

    /** Why waves grow in proportion to the step. */
    private static String cause(LinearScheme scheme) {
        if (scheme.growsWithItsEquation()) {
            return "The equation itself lets waves grow, and the semi-discrete scheme is no faster."
                    + " `--growth` allows for that.";
        }
        return (scheme.spectralBounds().growth() > 0 ? "The semi-discrete scheme is unstable already. " : "")
                + "No power of h cures that.";
    }

    private static String wavesInPlane(CflLimit limit) {
        if (limit.longWaves()) {
            return String.format(
                    Locale.ROOT,
                    "the longest waves (`xi` and `eta` near 0) at %.2f degrees from the x axis",
                    limit.waveAngle());
        }
        return limit.xi() == 0 && limit.eta() == 0
                ? "the modes at `xi = eta = 0`, which are the same in every square,"
                : "the waves with `xi = " + angle(limit.xi()) + "` and `eta = " + angle(limit.eta()) + "`";
    }

    private static String angle(double value) {
        return value == 0 ? "0" : value == Math.PI ? "pi" : String.format(Locale.ROOT, "%.4f", value);
    }

    private static String wavesOnLine(CflLimit limit) {
        if (limit.longWaves()) {
            return "the longest waves (`xi` near 0)";
        }
        if (limit.xi() == 0) {
            return "the modes at `xi = 0`, which are the same in every cell,";
        }
        return limit.xi() == Math.PI
                ? "the shortest waves (`xi = pi`)"
                : String.format(
                        Locale.ROOT,
                        "the waves with `xi = %.4f`, which are %.3g cells long,",
                        limit.xi(),
                        2 * Math.PI / limit.xi());
    }
}

package downwind.analysis.verdict;

import downwind.analysis.Result;
import java.util.Optional;

/** A row with its noise. */
public record Sample(Result row, Noise noise) {
    double h() {
        return row.h();
    }

    double error() {
        return row.error();
    }

    public boolean has(Result.Flag flag) {
        return row.flag().equals(Optional.of(flag));
    }

    /** Error/predicted; NaN without a prediction. */
    double ratio() {
        return error() / row.predicted().orElse(Double.NaN);
    }

    double miss() {
        return Math.abs(ratio() - 1);
    }

    public double timeShare() {
        return noise.time() / error();
    }

    /** Halving a step takes away at least half of its error. */
    public boolean showsTimeError() {
        return has(Result.Flag.TIME_ERROR) || timeShare() > 2 * Thresholds.TIME_SHARE;
    }

    /** What stands between this row and a theory that knows the leading term only. */
    Optional<Obstacle> obstacle() {
        if (has(Result.Flag.ROUND_OFF)) {
            return Optional.of(Obstacle.ROUND_OFF);
        }
        if (has(Result.Flag.FLOOR)) {
            return Optional.of(Obstacle.FLOOR);
        }
        if (error() < Thresholds.NOISE_MARGIN * noise.data()) {
            return Optional.of(Obstacle.ROUGH_DATA);
        }
        return row.flag().map(flag -> flag == Result.Flag.TIME_ERROR ? Obstacle.TIME_ERROR : Obstacle.TRANSIENT);
    }
}

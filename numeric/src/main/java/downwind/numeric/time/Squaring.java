package downwind.numeric.time;

import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import java.util.List;
import java.util.Optional;

/**
 * Takes many equal steps of u' = A u + b(t) by their binary digits. A step of length s from the time t takes u to
 * E u + f(t). That of twice the length has E^2 and E f(t) + f(t + s). Where b is a polynomial, f is one of the same
 * degree, so it is kept at as many times as b needs.
 */
final class Squaring {
    /** A solution on its way to one time. */
    static final class Course {
        private final boolean isForced;
        private Vec u;
        private Real time;
        private long stepsLeft;
        private double size;

        Course(Vec u, Real time, long stepsLeft, boolean isForced) {
            this.u = u;
            this.time = time;
            this.stepsLeft = stepsLeft;
            this.isForced = isForced;
            size = u.maxAbs();
        }

        Vec u() {
            return u;
        }

        /** The largest coordinate on the way. */
        double size() {
            return size;
        }
    }

    private final Real end;
    private Real step;
    private StepMatrix matrix;
    private Optional<Interpolant> response;

    /** @param response f, up to one step before the end; empty without forcing */
    Squaring(StepMatrix matrix, Optional<Interpolant> response, Real step, Real end) {
        this.matrix = matrix;
        this.response = response;
        this.step = step;
        this.end = end;
    }

    /** The step is doubled while that saves more products than it costs. */
    void finish(List<Course> courses) {
        int cost = matrix.storedColumns() + response.map(f -> f.nodes().size()).orElse(0);
        while (courses.stream().mapToLong(course -> course.stepsLeft / 2).sum() > cost
                && courses.stream().anyMatch(course -> course.stepsLeft > 2)) {
            advance(courses.stream().filter(course -> course.stepsLeft % 2 == 1).toList());
            courses.forEach(course -> course.stepsLeft /= 2);
            response = response.map(this::doubled);
            matrix = matrix.squared();
            step = step.multiply(2);
        }
        while (courses.stream().anyMatch(course -> course.stepsLeft > 0)) {
            advance(courses.stream().filter(course -> course.stepsLeft > 0).toList());
        }
    }

    private Interpolant doubled(Interpolant f) {
        return Interpolant.of(end.subtract(step.multiply(2)), f.nodes().size(), times -> {
            List<Vec> sums = matrix.times(times.stream().map(f::at).toList());
            for (int i = 0; i < times.size(); i++) {
                sums.get(i)
                        .sum(Real.ONE, sums.get(i), Real.ONE, f.at(times.get(i).add(step)));
            }
            return sums;
        });
    }

    /** One step for each. */
    private void advance(List<Course> courses) {
        List<Vec> moved = matrix.times(courses.stream().map(course -> course.u).toList());
        for (int i = 0; i < courses.size(); i++) {
            Course course = courses.get(i);
            Vec u = moved.get(i);
            response.filter(f -> course.isForced).ifPresent(f -> u.sum(Real.ONE, u, Real.ONE, f.at(course.time)));
            course.u = u;
            course.time = course.time.add(step);
            course.stepsLeft--;
            course.size = Math.max(course.size, u.maxAbs());
        }
    }
}

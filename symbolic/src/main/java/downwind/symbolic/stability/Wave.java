package downwind.symbolic.stability;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A wave on a uniform mesh.
 *
 * @param angles by which its phase advances from cell to cell, along each axis: xi, and in the plane eta
 * @param nudges are added to the angles. They may be far too small for a double to hold the sums
 */
record Wave(List<Double> angles, List<Double> nudges) {
    // A search places a wave to about this angle.
    private static final double PLACED = 1e-5;

    static Wave of(double xi) {
        return of(List.of(xi));
    }

    static Wave of(double xi, double eta) {
        return of(List.of(xi, eta));
    }

    static Wave of(List<Double> angles) {
        return new Wave(angles, Collections.nCopies(angles.size(), 0.0));
    }

    /** In the plane. */
    static Wave onAxis(int axis, double angle) {
        return axis == 0 ? of(angle, 0) : of(0, angle);
    }

    /** In the plane, at this distance from the longest wave, and at this angle from the x axis. */
    static Wave polar(double radius, double heading) {
        return of(radius * tidy(Math.cos(heading)), radius * tidy(Math.sin(heading)));
    }

    /** Without its last bits, so that a heading along an axis or a diagonal is exactly that. */
    private static double tidy(double cosine) {
        return Math.scalb(Math.rint(Math.scalb(cosine, 40)), -40) + 0.0;
    }

    double xi() {
        return angles.get(0);
    }

    double eta() {
        return angles.get(1);
    }

    /** The wave on a line that this one is along an axis. */
    Wave along(int axis) {
        return new Wave(List.of(angles.get(axis)), List.of(nudges.get(axis)));
    }

    Wave moved(double alongX, double alongY) {
        return of(xi() + alongX, eta() + alongY);
    }

    Wave nudged(double by, List<Double> direction) {
        return new Wave(angles, direction.stream().map(share -> by * share).toList());
    }

    /** With real coefficients its eigenvalues are the conjugates of this wave's. */
    Wave opposite() {
        return of(angles.stream().map(angle -> 0.0 - angle).toList());
    }

    /** The same wave with angles above -pi and up to pi. One that is all but 0 or pi becomes that. */
    Wave reduced() {
        return of(angles.stream()
                .map(angle -> Math.IEEEremainder(angle, 2 * Math.PI))
                .map(angle -> Math.abs(angle) < PLACED ? 0 : Math.abs(angle) > Math.PI - PLACED ? Math.PI : angle)
                .toList());
    }

    boolean isLongest() {
        return angles.stream().allMatch(angle -> angle == 0);
    }

    /** The distance from the nearest wave whose angles are whole multiples of this one. */
    double distanceFromMultiples(double period) {
        return Math.hypot(Math.IEEEremainder(xi(), period), Math.IEEEremainder(eta(), period));
    }

    /**
     * By how many powers of ten its phase is near 0 or pi along an axis or a diagonal, without being that. Those are
     * the lines that a velocity can follow from cell to cell.
     */
    double decades() {
        List<Double> small = nudges.stream().allMatch(nudge -> nudge == 0) ? angles : nudges;
        double first = small.get(0);
        double last = small.get(small.size() - 1);
        double distance = (small.size() == 1
                        ? DoubleStream.of(first)
                        : DoubleStream.of(first, last, first + last, first - last))
                .map(angle -> Math.abs(Math.IEEEremainder(angle, Math.PI)))
                .filter(each -> each > 0)
                .reduce(1, Math::min);
        return -Math.log10(distance);
    }

    /** The phase at a cell with this offset. */
    double phase(List<Integer> offset) {
        double phase = 0;
        for (int axis = 0; axis < angles.size(); axis++) {
            phase += offset.get(axis) * angles.get(axis);
        }
        return phase;
    }

    /** exp(i angle) along each axis. */
    List<BigComplex> shifts(int bits) {
        return IntStream.range(0, angles.size())
                .mapToObj(axis -> turn(angles.get(axis), bits).multiply(turn(nudges.get(axis), bits)))
                .toList();
    }

    /** (1 + it)/(1 - it) lies on the unit circle exactly, however t is rounded. */
    private static BigComplex turn(double angle, int bits) {
        BigComplex one = BigComplex.of(1, bits);
        BigComplex half = one.add(BigComplex.of(Math.tan(angle / 2), bits).timesI());
        return Math.abs(angle) == Math.PI ? one.negate() : half.divide(half.conjugate());
    }
}

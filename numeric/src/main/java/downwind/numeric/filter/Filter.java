package downwind.numeric.filter;

import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Space;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.kernel.SiacKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A field after the SIAC filter. In two dimensions the kernel is a tensor product. */
public final class Filter {
    private final Space space;
    private final Vec[] field;
    private final List<AxisFilter> filters = new ArrayList<>();
    private @Nullable Real lastX;
    private Vec[] alongX = {};

    /** The kernel along one axis, its unit of length, and the order of the derivative that is taken. */
    public record Convolution(SiacKernel kernel, Real scale, int derivative) {
        /**
         * By how much the kernel can magnify noise. One that is shifted all the way does so a thousandfold at degree 4.
         */
        public double gain(boolean shifted) {
            Rational shift = Rational.of(shifted ? kernel.width() : 0, 2);
            return kernel.valuesInShift().stream()
                    .mapToDouble(value -> value.at(shift).abs().doubleValue())
                    .sum();
        }

        /** Refuses a mesh that the kernel does not fit into. */
        public void requireRoom(Axis axis, boolean periodic) {
            double room = axis.length().divide(scale).hi();
            if (!periodic && room < kernel.width() * (1 - 1e-14)) {
                throw new InvalidInputException(String.format(
                        Locale.ROOT,
                        "the mesh is too short for the kernel, "
                                + "which spans %d cell widths where the mesh has %.4g; use more cells or fewer splines",
                        kernel.width(),
                        room));
            }
        }
    }

    public Filter(Space space, Vec[] field, List<Convolution> perAxis) {
        this.space = space;
        this.field = field;
        for (int axis = 0; axis < space.mesh().dimension(); axis++) {
            filters.add(new AxisFilter(space, axis, perAxis.get(axis)));
        }
    }

    /** The values at a point of the reference cell. Points that share their first coordinate are cheapest in a row. */
    public Vec at(List<Real> point) {
        if (!point.get(0).equals(lastX)) {
            lastX = point.get(0);
            alongX = space.modes().lines(0).stream()
                    .map(line -> filters.get(0)
                            .at(
                                    Arrays.stream(line)
                                            .mapToObj(mode -> field[mode])
                                            .toArray(Vec[]::new),
                                    point.get(0)))
                    .toArray(Vec[]::new);
        }
        return point.size() == 1 ? alongX[0] : filters.get(1).at(alongX, point.get(1));
    }
}

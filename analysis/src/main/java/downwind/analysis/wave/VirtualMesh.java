package downwind.analysis.wave;

import downwind.numeric.array.Real;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A uniform mesh far finer than any that can be run, which stands in for the limit h -> 0.
 *
 * @param widths in the exact ratio of the real cells, since the normal of a diagonal holds that
 * @param step empty without time error
 * @param decades the cells are 10^-decades of the domain
 */
record VirtualMesh(List<Formula> widths, Optional<Real> step, int decades) {
    /** A finer copy of the narrowest cells of a mesh. */
    static VirtualMesh of(Problem problem, Scheme scheme, Mesh mesh, int decades) {
        double shrink = Math.pow(10, -decades) * mesh.axis(0).cells();
        Real step = scheme.step(mesh.widest().multiply(shrink), mesh.narrowest().multiply(shrink));
        return new VirtualMesh(
                IntStream.range(0, mesh.dimension())
                        .mapToObj(axis -> problem.domain()
                                .get(axis)
                                .length()
                                .multiply(share(mesh.axis(axis)))
                                .multiply(Rational.of(10).pow(-decades)))
                        .toList(),
                Optional.of(step).filter(dt -> !scheme.isExactInTime() && dt.hi() > 0),
                decades);
    }

    /** Of the narrowest cell in the mean one. */
    private static Rational share(Axis axis) {
        return axis.isUniform()
                ? Rational.ONE
                : Rational.of(BigDecimal.valueOf(axis.narrowest()
                        .multiply(axis.cells())
                        .divide(axis.length())
                        .hi()));
    }

    List<Decimal> widths(Arithmetic<Decimal> arithmetic) {
        return widths.stream().map(arithmetic::of).toList();
    }

    Stepping<Decimal> stepping(Scheme scheme, Arithmetic<Decimal> arithmetic) {
        return new Stepping<Decimal>(scheme.time(), step.map(dt -> arithmetic.of(dt.toFormula())));
    }

    /** Decimals that keep 30 digits of a quantity of order h^power, after the cancellation in a step. */
    Arithmetic<Decimal> resolving(int power) {
        double inAStep = step.map(dt -> Math.max(0, -dt.pivotRank())).orElse(0.0);
        // A decimal trusts half of its digits.
        return Arithmetic.decimal(2 * (30 + (int) Math.max(inAStep, power * decades)));
    }
}

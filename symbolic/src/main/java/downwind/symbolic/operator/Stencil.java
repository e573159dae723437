package downwind.symbolic.operator;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.RationalFunction;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** (S u)_j = sum over offsets m of blocks[m] u_(j+m), on the Legendre coefficients of a uniform mesh. */
@Internal
public record Stencil(int size, SortedMap<Integer, Matrix<RationalFunction>> blocks) {
    public Stencil {
        blocks = new TreeMap<>(blocks);
        blocks.values().removeIf(Matrix::isZero);
        blocks = Collections.unmodifiableSortedMap(blocks);
    }

    public static Stencil diagonal(int size, RationalFunction value) {
        return new Stencil(size, new TreeMap<>(Map.of(0, Matrix.diagonal(size, value))));
    }

    public Stencil add(Stencil other) {
        SortedMap<Integer, Matrix<RationalFunction>> sum = new TreeMap<>(blocks);
        other.blocks.forEach((offset, block) -> sum.merge(offset, block, Matrix::add));
        return new Stencil(size, sum);
    }

    public Stencil times(RationalFunction factor) {
        SortedMap<Integer, Matrix<RationalFunction>> scaled = new TreeMap<>(blocks);
        scaled.replaceAll((offset, block) -> block.times(factor));
        return new Stencil(size, scaled);
    }

    /** This stencil applied after the other. */
    public Stencil multiply(Stencil other) {
        SortedMap<Integer, Matrix<RationalFunction>> product = new TreeMap<>();
        blocks.forEach((i, a) -> other.blocks.forEach((j, b) -> product.merge(i + j, a.multiply(b), Matrix::add)));
        return new Stencil(size, product);
    }

    /** The sum of blocks[m] z^m: what the stencil does to the wave u_j = z^j u. */
    public <T extends Element<T>> Matrix<T> symbol(T z, Function<RationalFunction, T> value) {
        Matrix<T> sum = Matrix.diagonal(size, z.zero());
        for (Map.Entry<Integer, Matrix<RationalFunction>> block : blocks.entrySet()) {
            sum = sum.add(block.getValue().map(value).times(z.pow(block.getKey())));
        }
        return sum;
    }
}

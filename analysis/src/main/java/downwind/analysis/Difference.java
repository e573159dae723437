package downwind.analysis;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How far another code's solution is from that of the study's scheme, on one mesh. Norms are in L2, over all cells and
 * all variables that were read, and scaled as the study's are.
 *
 * @param order from the mesh before, if neither difference is round-off
 * @param error of the study's own run; empty without an exact solution
 * @param roundOff how large a difference the file's digits and the arithmetic of the two runs can explain
 * @param same whether they explain it in every cell
 * @param modes the norm of the part in the modes of each degree, from 0 up
 */
public record Difference(
        int degree,
        int cells,
        double l2,
        OptionalDouble order,
        OptionalDouble error,
        double roundOff,
        boolean same,
        List<Double> modes,
        Peak peak,
        Spread spread) {
    /**
     * The cell with the largest root mean square of the difference.
     *
     * @param variable the one that differs most there
     * @param cell its number along each axis, from 1
     * @param centre its coordinates
     */
    public record Peak(String variable, List<Integer> cell, List<Double> centre, double size) {}

    /** Where the difference lies. It is concentrated if a small part of the cells holds nine tenths of its square. */
    public enum Spread {
        /** It is round-off. */
        NOWHERE,
        WIDESPREAD,
        /** Concentrated, with its peak at a boundary, or where a periodic domain closes. */
        BOUNDARY,
        /** Concentrated elsewhere. */
        FEW_CELLS
    }
}

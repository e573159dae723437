package downwind.cli;

import downwind.symbolic.fourier.Cells;

/** A value of the option --shape. */
enum Shape {
    LINE,
    SQUARES,
    TRIANGLES;

    static Shape of(String word) {
        return Arguments.choice("--shape", word, values());
    }

    /** @param totalDegree whether squares have P^k, and not Q^k */
    Cells cells(boolean totalDegree) {
        return switch (this) {
            case LINE -> Cells.LINE;
            case SQUARES -> totalDegree ? Cells.SQUARES_P : Cells.SQUARES_Q;
            case TRIANGLES -> Cells.TRIANGLES;
        };
    }
}

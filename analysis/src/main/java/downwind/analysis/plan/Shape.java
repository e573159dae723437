package downwind.analysis.plan;

/** The cells of a study's meshes. Triangles are the halves of the rectangles that "squares" gives. */
enum Shape {
    LINE,
    SQUARES,
    TRIANGLES;

    int dimension() {
        return this == LINE ? 1 : 2;
    }
}

package downwind.analysis.solution;

import downwind.numeric.mesh.Mesh;

/**
 * One variable's numbers, with a row for each cell, on their mesh.
 *
 * @param cellsAreKnown whether the file has shown where each cell lies, so that no option would move it
 * @param nodesAreKnown the same of the nodes in a cell
 */
record Placed(Table values, Mesh mesh, Arrangement arrangement, boolean cellsAreKnown, boolean nodesAreKnown) {}

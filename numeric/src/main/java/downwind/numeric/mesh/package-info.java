/** Meshes, the polynomials on their cells, and quadrature. */
@Internal
package downwind.numeric.mesh;

import downwind.symbolic.Internal;

/** From formulas to values at points, and to piecewise polynomials. */
@Internal
package downwind.numeric.projection;

import downwind.symbolic.Internal;

/** Equations, their data and their exact solutions. */
@Internal
package downwind.numeric.problem;

import downwind.symbolic.Internal;

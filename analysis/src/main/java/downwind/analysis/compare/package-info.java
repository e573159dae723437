/** Measures the solutions of another code, and sets them beside those of the same scheme run here. */
@Internal
package downwind.analysis.compare;

import downwind.symbolic.Internal;

/**
 * The coefficients of Runge-Kutta methods as people write them. A file is cut into a {@code Sheet} of labelled blocks,
 * each layout's reader offers the {@code Candidate}s whose shape fits, and their checks tell which are methods.
 */
@Internal
package downwind.symbolic.tableau;

import downwind.symbolic.Internal;

/** A linear scheme acting on one wave of a uniform periodic mesh, in numbers or in series. */
@Internal
package downwind.analysis.wave;

import downwind.symbolic.Internal;

/** A study file, read and checked. */
@Internal
package downwind.analysis.plan;

import downwind.symbolic.Internal;

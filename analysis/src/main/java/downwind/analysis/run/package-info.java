/** Runs a study's solvers and predictions, and judges the one by the other. */
@Internal
package downwind.analysis.run;

import downwind.symbolic.Internal;

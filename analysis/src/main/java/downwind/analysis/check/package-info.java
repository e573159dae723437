/** Judges the columns of errors of another code's table, and knows nothing of how they were read. */
@Internal
package downwind.analysis.check;

import downwind.symbolic.Internal;

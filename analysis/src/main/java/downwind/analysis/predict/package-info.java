/** What theory says of an error: series, local expansions and theorems. Nothing here runs a solver. */
@Internal
package downwind.analysis.predict;

import downwind.symbolic.Internal;

/**
 * Reads a convergence table in steps: find it in the text, cut it into cells, read the numbers, give each column a
 * role.
 */
@Internal
package downwind.analysis.table;

import downwind.symbolic.Internal;

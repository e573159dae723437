/** Working precision: whole-array arithmetic, and formulas compiled to it. */
@Internal
package downwind.numeric.array;

import downwind.symbolic.Internal;

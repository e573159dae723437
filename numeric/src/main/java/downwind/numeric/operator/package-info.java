/** The DG operators in space. */
@Internal
package downwind.numeric.operator;

import downwind.symbolic.Internal;

/** Time stepping, and integration without time error. */
@Internal
package downwind.numeric.time;

import downwind.symbolic.Internal;

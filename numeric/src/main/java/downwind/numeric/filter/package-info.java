/** The SIAC filter on a mesh. */
@Internal
package downwind.numeric.filter;

import downwind.symbolic.Internal;

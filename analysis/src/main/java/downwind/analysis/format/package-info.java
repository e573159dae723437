/** Opens a user's file, tells its format by its content, and gives its lines, its arrays or its sheets. */
@Internal
package downwind.analysis.format;

import downwind.symbolic.Internal;

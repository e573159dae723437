/** What is measured, and its value for a computed solution. */
@Internal
package downwind.analysis.measure;

import downwind.symbolic.Internal;

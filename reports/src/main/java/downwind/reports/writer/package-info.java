/** One writer for each format. */
@Internal
package downwind.reports.writer;

import downwind.symbolic.Internal;

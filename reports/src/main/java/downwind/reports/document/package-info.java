/** The one document model that every format is written from. */
@Internal
package downwind.reports.document;

import downwind.symbolic.Internal;

/** Lays each kind of result out as a document. */
@Internal
package downwind.reports.page;

import downwind.symbolic.Internal;

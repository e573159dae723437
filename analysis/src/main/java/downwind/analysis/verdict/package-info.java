/** Judges a column of errors against its theory, by a model of what theory leaves out and of the noise. */
@Internal
package downwind.analysis.verdict;

import downwind.symbolic.Internal;

/** Sequences of a flow line: the delays between jobs, and the moves that are priced with them. */
@NullMarked
package dev.nowait.search.flow;

import org.jspecify.annotations.NullMarked;

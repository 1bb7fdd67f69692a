/** Finding the best sequence of a line's free orders, and proving how good it is. */
@NullMarked
package dev.nowait.search;

import org.jspecify.annotations.NullMarked;

/** Plans of a flexible line: lists that are decoded into slots, and the moves that refit some of them. */
@NullMarked
package dev.nowait.search.flexible;

import org.jspecify.annotations.NullMarked;

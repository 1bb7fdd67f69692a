/** Builds a flexible line's plan through time, by beam search, and breeds what guides that. */
@NullMarked
package dev.nowait.search.sweep;

import org.jspecify.annotations.NullMarked;

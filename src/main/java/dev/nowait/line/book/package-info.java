/** Checking a batch, and entering its news in a line's book of orders. */
@NullMarked
package dev.nowait.line.book;

import org.jspecify.annotations.NullMarked;

/** The record in which a line's state is stored, in every format that has been released. */
@NullMarked
package dev.nowait.wire.state;

import org.jspecify.annotations.NullMarked;

/** What a line stores: what it published, and what it was told. */
@NullMarked
package dev.nowait.line.state;

import org.jspecify.annotations.NullMarked;

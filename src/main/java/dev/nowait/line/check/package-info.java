/** Holds a whole plan to the rules before it is published. */
@NullMarked
package dev.nowait.line.check;

import org.jspecify.annotations.NullMarked;

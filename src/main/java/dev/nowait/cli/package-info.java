/** The commands. */
@NullMarked
package dev.nowait.cli;

import org.jspecify.annotations.NullMarked;

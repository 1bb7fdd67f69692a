/** Planning the free orders around the fixed work, and writing the schedule. */
@NullMarked
package dev.nowait.line.replan;

import org.jspecify.annotations.NullMarked;

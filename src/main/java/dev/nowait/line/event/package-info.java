/** The values that others see: the two events, a refusal, and the limits. */
@NullMarked
package dev.nowait.line.event;

import org.jspecify.annotations.NullMarked;

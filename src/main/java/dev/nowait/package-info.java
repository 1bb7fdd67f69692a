/** The entry point, which alone knows every command. */
@NullMarked
package dev.nowait;

import org.jspecify.annotations.NullMarked;

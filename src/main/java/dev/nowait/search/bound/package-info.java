/** Lower bounds and proofs: all that could make a plan's claim to be optimal false. */
@NullMarked
package dev.nowait.search.bound;

import org.jspecify.annotations.NullMarked;

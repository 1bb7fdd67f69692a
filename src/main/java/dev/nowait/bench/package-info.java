/** The benchmarks: their instances, their reference values and the tables that compare the two. */
@NullMarked
package dev.nowait.bench;

import org.jspecify.annotations.NullMarked;

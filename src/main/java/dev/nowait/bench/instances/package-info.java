/** The order books that the benchmarks run. */
@NullMarked
package dev.nowait.bench.instances;

import org.jspecify.annotations.NullMarked;

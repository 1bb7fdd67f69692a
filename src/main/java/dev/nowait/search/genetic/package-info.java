/** The genetic algorithm, for any kind of plan. */
@NullMarked
package dev.nowait.search.genetic;

import org.jspecify.annotations.NullMarked;

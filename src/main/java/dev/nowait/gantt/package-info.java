/** Showing a schedule to people: a stand-alone Gantt chart, and the plan's worth in plain words. */
@NullMarked
package dev.nowait.gantt;

import org.jspecify.annotations.NullMarked;

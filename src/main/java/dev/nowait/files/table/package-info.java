/** Reads a table of orders from CSV or Excel, however a planner has laid it out. */
@NullMarked
package dev.nowait.files.table;

import org.jspecify.annotations.NullMarked;

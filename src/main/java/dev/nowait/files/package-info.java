/** Users' files: order tables, benchmark instances and events in; schedules as spreadsheets out. */
@NullMarked
package dev.nowait.files;

import org.jspecify.annotations.NullMarked;

/**
 * Events as bytes: JSON, Avro and the schema registry, to and from {@code line} values.
 * Each field is declared once, in {@code BatchFormat} or {@code ScheduleFormat}. A {@code RecordType} reads and writes
 * what is declared, over a {@code Source} and a {@code Sink} that both encodings implement.
 */
@NullMarked
package dev.nowait.wire;

import org.jspecify.annotations.NullMarked;

/** The packaged worker under joins, signals and outages. {@code docs/guarantees.md} describes these tests. */
package dev.nowait.faults;

package dev.nowait.cli;

/** The forms in which schedules are printed. */
enum Format {
    TABLE,
    JSON,
    CSV
}

package dev.nowait.cli;

/** The forms in which schedules are printed. */
public enum Format {
    TABLE,
    JSON,
    CSV
}

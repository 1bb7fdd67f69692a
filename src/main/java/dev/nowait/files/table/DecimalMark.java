package dev.nowait.files.table;

/** The sign before a number's fraction; the other one then groups thousands. */
public enum DecimalMark {
    POINT,
    COMMA
}

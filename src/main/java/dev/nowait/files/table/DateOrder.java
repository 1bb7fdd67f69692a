package dev.nowait.files.table;

/** How to read a date such as 03/04/2026. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}

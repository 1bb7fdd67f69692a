package dev.nowait.line.event;

/** How a line learns that orders start and end. */
public enum Tracking {
    /** The floor is taken to follow the plan, unless a report says otherwise. */
    PLAN,
    /** Only reports start and complete orders. */
    REPORTS
}

package dev.nowait.search.sweep;

import dev.nowait.shop.Calendar;
import dev.nowait.shop.Job;

/**
 * Counts only the seconds in which an order can start: not those of a stop, nor those so shortly before one that the
 * order would run into it. Thread-safe.
 */
final class WorkClock {
    private static final int MOST_DAYS = 2_000;

    /** For each day, the time between two stops: when it opens, and the worked seconds before it. One more ends the last. */
    private final double[] opens;

    private final double[] workedBefore;
    private final int days;
    private final double blur;

    WorkClock(Calendar calendar, long horizon, double windDown, double blur) {
        this.blur = blur;
        opens = new double[MOST_DAYS + 1];
        workedBefore = new double[opens.length];
        int day = 0;
        long open = calendar.isStopped(0) ? calendar.nextResumption(0) : 0;
        for (; open < horizon && day < MOST_DAYS - 1 && calendar.nextStop(open) != Job.NEVER; day++) {
            double length = (double) (calendar.nextStop(open) - open);
            opens[day] = (double) open;
            workedBefore[day + 1] = workedBefore[day] + Math.max(length - windDown, length / 8);
            open = calendar.nextResumption(open);
        }
        opens[day] = (double) open;
        opens[day + 1] = workedBefore[day + 1] = Double.MAX_VALUE;
        days = day + 1;
    }

    /** The day in which this time lies, or before whose successor it does. */
    int dayOf(double time) {
        int day = 0;
        for (int left = days; left > 1; left -= left >>> 1) {
            day += opens[day + (left >>> 1)] <= time ? left >>> 1 : 0;
        }
        return day;
    }

    double worked(double time) {
        return worked(dayOf(time), time);
    }

    /** For a time in or near this day. */
    double worked(int day, double time) {
        return Math.min(workedBefore[day + 1], workedBefore[day] + time - opens[day]);
    }

    /** The day of a worked time, which is not before the given one. */
    int dayFrom(int day, double worked) {
        int found = day;
        while (workedBefore[found + 1] <= worked) {
            found++;
        }
        return found;
    }

    /** The time to expect for a worked time in this day. Towards the day's end, the next morning grows ever likelier. */
    double expected(int day, double worked) {
        double left = workedBefore[day + 1] - worked;
        return opens[day] + worked - workedBefore[day] + (left < blur ? (blur - left) * steepness(day) : 0);
    }

    /** By how much that rises for each worked second. */
    double slope(int day, double worked) {
        return workedBefore[day + 1] - worked < blur ? 1 + steepness(day) : 1;
    }

    private double steepness(int day) {
        return (opens[day + 1] - opens[day] - workedBefore[day + 1] + workedBefore[day]) / blur;
    }
}

package dev.nowait.search.flow;

import dev.nowait.shop.Calendar;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Shop;

/**
 * The times between the stops of the whole line, such as nights. Annealing lets a day run over, at a price, and still
 * opens the next on time. By the real rules, a day that is a minute too long would push an order out of every later
 * day, and no such move would ever pass.
 *
 * <p>A sequence holds <em>bounds</em> between its days, numbered after the jobs: with 10 jobs and one night, 10 opens
 * the first day, 11 is the night and 12 closes the plan. Immutable.
 */
final class Days {
    final int count;
    final long[] opens;

    /** The last day never closes. */
    final long[] closes;

    /** The day on which the plan would end if no time were wasted. */
    final int soonestLast;

    /** The line with the stops that are not between two days. */
    final Shop shop;

    private final Instance instance;

    /** The baseline shows how many days there will be. If they are too many for the jobs, all are one. */
    Days(FlowProblem problem, int[] baseline) {
        instance = problem.instance();
        Shop whole = instance.floor().shop();
        Calendar calendar = whole.calendars().of(null, null);
        long end = instance.with(Goal.of(Objective.MAKESPAN)).cost(baseline).value();
        int nights = nightsBefore(end, calendar);
        count = nights > instance.size() ? 1 : nights + 1;
        shop = count == 1 ? whole : whole.withoutStopsOfTheWholeLine();
        opens = new long[count];
        closes = new long[count];
        for (int day = 1; day < count; day++) {
            closes[day - 1] = Math.max(0, calendar.nextStop(opens[day - 1]));
            opens[day] = calendar.nextResumption(opens[day - 1]);
        }
        closes[count - 1] = Job.NEVER;
        soonestLast = Math.min(count - 1, nightsBefore(hopedEnd(problem, calendar), calendar));
    }

    /** Stops counting once they outnumber the jobs. */
    private int nightsBefore(long end, Calendar calendar) {
        int nights = 0;
        for (long time = 0; calendar.nextStop(time) < end && nights <= instance.size(); nights++) {
            time = calendar.nextResumption(time);
        }
        return nights;
    }

    private static long hopedEnd(FlowProblem problem, Calendar calendar) {
        long work = problem.duals().share(problem.size());
        long released = 0;
        for (int job = 0; job < problem.size(); job++) {
            work += problem.duals().share(job);
            released = Math.max(released, problem.instance().jobs().get(job).release());
        }
        long time = 0;
        for (; calendar.nextStop(time) < time + work; time = calendar.nextResumption(time)) {
            work -= Math.max(0, calendar.nextStop(time) - time);
        }
        return Math.max(released, time + work);
    }

    /** The jobs and the nights between them. */
    int sequenceLength() {
        return instance.size() + count - 1;
    }

    /** Writes a sequence of jobs with each night before the first job that starts after it. */
    void putNightsIn(int[] jobs, int[] sequence) {
        Floor floor = instance.floor().copy();
        int day = 1;
        int length = 0;
        for (int job : jobs) {
            long start = floor.place(instance.jobs().get(job));
            while (day < count && opens[day] <= start) {
                sequence[length++] = jobs.length + day++;
            }
            sequence[length++] = job;
        }
        while (day < count) {
            sequence[length++] = jobs.length + day++;
        }
    }
}

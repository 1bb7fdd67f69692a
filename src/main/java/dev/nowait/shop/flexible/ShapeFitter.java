package dev.nowait.shop.flexible;

/** Finds the earliest time for an order in a given shape: the same machines, waits and stretches. Not thread-safe. */
public final class ShapeFitter {
    private final Timetable timetable;
    private final Gap gap = new Gap();

    public ShapeFitter(Timetable timetable) {
        this.timetable = timetable;
    }

    /** Fills the slot with the shape, moved as a whole, unless it would end after {@code latestEnd}. Books nothing. */
    public boolean fit(Task task, Slot shape, long notBefore, long latestEnd, Slot slot) {
        int steps = task.steps.length;
        long shift = Math.max(notBefore, task.job.release()) - shape.start();
        long mostShift = latestEnd - shape.end;
        int step = 0;
        for (int agreed = 0; agreed < steps && shift <= mostShift; agreed++) {
            Service service = task.steps[step].services[shape.choices[step]];
            long start = shape.starts[step];
            long end = shape.ends[step];
            int places = 1 + shape.rivalsOn(task, step, service.machine(), start, end);
            gap.cursor = 0;
            timetable.machines[service.machine()].find(
                    service, task.job, start + shift, end - start, places, start + mostShift, gap);
            if (gap.start > start + shift) {
                shift = gap.start - start;
                agreed = 0;
            }
            step = step + 1 < steps ? step + 1 : 0;
        }
        if (shift > mostShift) {
            return false;
        }
        slot.copyFrom(shape);
        for (step = 0; step < steps; step++) {
            slot.starts[step] += shift;
            slot.ends[step] += shift;
        }
        slot.end += shift;
        return true;
    }
}

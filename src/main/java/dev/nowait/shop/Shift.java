package dev.nowait.shop;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Weekly working hours of a machine, a stage or, with neither, the whole line.
 *
 * @param days on which it begins; empty for all
 * @param to on the next day if it is no later than {@code from}
 */
public record Shift(@Nullable String stage, @Nullable String machine, List<Day> days, LocalTime from, LocalTime to) {
    public Shift {
        days = List.copyOf(days);
    }

    public enum Day {
        MON,
        TUE,
        WED,
        THU,
        FRI,
        SAT,
        SUN
    }

    boolean beginsOn(LocalDate date) {
        return days.isEmpty() || days.contains(Day.values()[date.getDayOfWeek().getValue() - 1]);
    }
}

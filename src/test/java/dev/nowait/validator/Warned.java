package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a schedule's warnings. */
final class Warned {
    private static final int ROOM = 100;
    private static final Pattern ALARM = Pattern.compile("failed its check|breaks a rule|could not be replayed");
    private static final Pattern MORE_NAMES = Pattern.compile("\" and [\\d,]+ more");

    private Warned() {}

    /** Whether one warning has the word and names all the orders, or may have left them out for want of room. */
    static boolean of(Schedule schedule, String word, String... orderIds) {
        return schedule.warnings().size() > ROOM
                || schedule.warnings().stream()
                        .filter(warning -> warning.contains(word) && !warning.contains("ignores due times"))
                        .anyMatch(warning -> Stream.of(orderIds).allMatch(id -> warning.contains('"' + id + '"'))
                                || MORE_NAMES.matcher(warning).find());
    }

    static void ofNoFaultOfItsOwn(Schedule schedule) {
        schedule.warnings()
                .forEach(warning -> require(!ALARM.matcher(warning).find(), "the product caught itself out", warning));
    }
}

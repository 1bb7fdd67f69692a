package dev.nowait.wire;

import static dev.nowait.wire.BatchFields.NAME;
import static dev.nowait.wire.BatchFields.list;
import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;

import dev.nowait.line.event.Text;
import dev.nowait.shop.Shift;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;

/** A shift, and the zone of its clock, in either encoding. */
final class ShiftFormat {
    private static final Field<String> STAGE = optional("stage", NAME);
    private static final Field<String> MACHINE = optional("machine", NAME);
    private static final Field<List<Shift.Day>> DAYS =
            list("days", in -> in.symbol(Shift.Day.values()), Shift.Day.values().length, "days");
    private static final Field<LocalTime> FROM = required("from", ShiftFormat::timeOfDay);
    private static final Field<LocalTime> TO = required("to", ShiftFormat::timeOfDay);

    private ShiftFormat() {}

    static Shift read(Source in) {
        Values v = in.record(List.of(STAGE, MACHINE, DAYS, FROM, TO));
        return new Shift(v.find(STAGE), v.find(MACHINE), v.get(DAYS), v.get(FROM), v.get(TO));
    }

    static void write(Sink out, Shift shift) throws IOException {
        out.optionalText("stage", shift.stage());
        out.optionalText("machine", shift.machine());
        out.symbols("days", shift.days());
        out.text("from", shift.from().toString());
        out.text("to", shift.to().toString());
    }

    static ZoneId zone(Source in) {
        String name = NAME.apply(in);
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw Misread.wrongType("a time zone such as Europe/Berlin", Text.quoted(name));
        }
    }

    private static LocalTime timeOfDay(Source in) {
        String text = NAME.apply(in);
        if (!text.matches("([01]?\\d|2[0-3]):[0-5]\\d(:[0-5]\\d)?|24:00(:00)?")) {
            throw Misread.wrongType("a time of day such as 06:00", Text.quoted(text));
        }
        return text.startsWith("24") ? LocalTime.MIDNIGHT : LocalTime.parse(text.charAt(1) == ':' ? "0" + text : text);
    }
}

package dev.nowait.wire;

import static dev.nowait.wire.BatchFields.NAME;
import static dev.nowait.wire.BatchFields.TIME;
import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;

import dev.nowait.line.event.NamedDowntime;
import dev.nowait.shop.Downtime;
import java.io.IOException;
import java.time.Instant;
import java.util.List;

/** A downtime in either encoding: in a set-up, or by itself under an id. */
public final class DowntimeFormat {
    private static final Field<String> ID = required("downtimeId", NAME);
    private static final Field<String> STAGE = optional("stage", NAME);
    private static final Field<Instant> START = required("start", TIME);
    private static final Field<Instant> END = required("end", TIME);
    private static final Field<String> MACHINE = optional("machine", NAME);

    private DowntimeFormat() {}

    public static Downtime read(Source in) {
        return downtime(in.record(List.of(STAGE, START, END, MACHINE)));
    }

    public static NamedDowntime readNamed(Source in) {
        Values v = in.record(List.of(ID, STAGE, START, END, MACHINE));
        return new NamedDowntime(v.get(ID), downtime(v));
    }

    private static Downtime downtime(Values v) {
        return new Downtime(v.find(STAGE), v.find(MACHINE), v.get(START), v.get(END));
    }

    public static void write(Sink out, Downtime downtime) throws IOException {
        out.optionalText("stage", downtime.stage());
        out.time("start", downtime.start());
        out.time("end", downtime.end());
        if (out.has(2)) {
            out.optionalText("machine", downtime.machine());
        }
    }

    public static void writeNamed(Sink out, NamedDowntime named) throws IOException {
        out.text("downtimeId", named.id());
        write(out, named.downtime());
    }
}

package dev.nowait.wire;

import dev.nowait.line.event.Schedule;
import dev.nowait.wire.JsonSource.UnknownFields;
import java.nio.ByteBuffer;

/** Schedule as plain JSON. */
public final class ScheduleJson {
    private ScheduleJson() {}

    /** Unknown fields are ignored, since in a rolling update a newer worker's schedules reach an older one's board. */
    public static Schedule read(byte[] json) {
        try {
            return JsonSource.read(ByteBuffer.wrap(json), UnknownFields.IGNORE, ScheduleFormat.SCHEDULE);
        } catch (Misread e) {
            throw e.refusal("the schedule");
        }
    }

    /** One line of UTF-8, with no line break at its end. */
    public static byte[] write(Schedule schedule) {
        return JsonSink.write(Versions.LATEST, schedule, ScheduleFormat.SCHEDULE);
    }
}

package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Text;
import java.net.URLEncoder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The Kafka headers that make a schedule a CloudEvent 1.0 in binary mode. */
public final class CloudEventHeaders {
    private CloudEventHeaders() {}

    /** They depend on the line and revision alone, so a retried publication has the same id. */
    public static Map<String, String> of(Schedule schedule, String contentType) {
        String line = URLEncoder.encode(schedule.lineId(), UTF_8).replace("+", "%20");
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("ce_specversion", "1.0");
        headers.put("ce_type", "dev.nowait.schedule");
        headers.put("ce_source", "/nowait/lines/" + line);
        headers.put("ce_id", line + ":" + schedule.revision());
        headers.put("ce_subject", Text.printable(schedule.lineId()));
        headers.put("content-type", contentType);
        return Collections.unmodifiableMap(headers);
    }
}

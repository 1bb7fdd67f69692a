package dev.nowait.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CloudEventHeadersTest {
    @Test
    void dependOnTheLineAndRevisionAlone() {
        assertThat(CloudEventHeaders.of(Samples.SCHEDULE, "application/avro"))
                .isEqualTo(Map.of(
                        "ce_specversion", "1.0",
                        "ce_type", "dev.nowait.schedule",
                        "ce_source", "/nowait/lines/oven-1",
                        "ce_id", "oven-1:7",
                        "ce_subject", "oven-1",
                        "content-type", "application/avro"));
    }

    @Test
    void anyLineIdGivesAValidSourceAndOneLineOfText() {
        Map<String, String> headers = CloudEventHeaders.of(Samples.schedule("Ofen 1/ü:+\n", 2), "application/json");
        assertThat(URI.create(headers.get("ce_source")).getPath()).isEqualTo("/nowait/lines/Ofen 1/ü:+\n");
        assertThat(headers)
                .containsEntry("ce_id", "Ofen%201%2F%C3%BC%3A%2B%0A:2")
                .containsEntry("ce_subject", "Ofen 1/ü:+\\n");
    }
}

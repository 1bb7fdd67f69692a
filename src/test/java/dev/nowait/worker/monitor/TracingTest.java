package dev.nowait.worker.monitor;

import static io.opentelemetry.api.common.AttributeKey.stringKey;
import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracingTest {
    @ParameterizedTest
    @CsvSource({"true,", "false, not_published"})
    void aSpanHasWhatTheMessagingConventionsRequire(boolean published, String errorType) {
        Collector collector = new Collector();
        SdkTracerProvider provider = SdkTracerProvider.builder()
                .addSpanProcessor(SimpleSpanProcessor.create(collector))
                .build();
        try (OpenTelemetrySdk telemetry =
                OpenTelemetrySdk.builder().setTracerProvider(provider).build()) {
            new Tracing(telemetry)
                    .begin(List.of(new ConsumerRecord<>("batches", 3, 0, null, new byte[0])))
                    .end(published);
        }

        assertThat(collector.spans).singleElement().satisfies(span -> {
            assertThat(span.getAttributes().asMap())
                    .containsEntry(stringKey("messaging.system"), "kafka")
                    .containsEntry(stringKey("messaging.operation.name"), "process")
                    .containsEntry(stringKey("messaging.operation.type"), "process")
                    .containsEntry(stringKey("messaging.destination.name"), "batches")
                    .containsEntry(stringKey("messaging.destination.partition.id"), "3");
            assertThat(span.getAttributes().get(stringKey("error.type"))).isEqualTo(errorType);
        });
    }

    private static final class Collector implements SpanExporter {
        private final List<SpanData> spans = new ArrayList<>();

        @Override
        public CompletableResultCode export(Collection<SpanData> ended) {
            spans.addAll(ended);
            return flush();
        }

        @Override
        public CompletableResultCode flush() {
            return CompletableResultCode.ofSuccess();
        }

        @Override
        public CompletableResultCode shutdown() {
            return flush();
        }
    }
}

package dev.nowait.worker.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.line.event.Schedule;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** One span for each replan, from the solve to the commit. It does nothing unless OpenTelemetry is on. */
public final class Tracing {
    private final Tracer tracer;
    private final TextMapPropagator propagator;

    public Tracing(OpenTelemetry telemetry) {
        tracer = telemetry.getTracer("dev.nowait");
        propagator = telemetry.getPropagators().getTextMapPropagator();
    }

    /** A span has one parent: the first batch that carries a trace. The fold's other traces become links. */
    public Trace begin(List<ConsumerRecord<byte[], byte[]>> batches) {
        List<Context> traced = batches.stream()
                .map(batch -> propagator.extract(Context.root(), batch.headers(), new HeaderGetter()))
                .filter(context -> Span.fromContext(context).getSpanContext().isValid())
                .toList();
        Context parent = traced.isEmpty() ? Context.root() : traced.getFirst();
        SpanBuilder span = tracer.spanBuilder("replan")
                .setSpanKind(SpanKind.CONSUMER)
                .setParent(parent)
                .setAttribute("messaging.system", "kafka")
                .setAttribute("messaging.operation.name", "process")
                .setAttribute("messaging.operation.type", "process")
                .setAttribute("messaging.destination.name", batches.getFirst().topic())
                .setAttribute(
                        "messaging.destination.partition.id",
                        String.valueOf(batches.getFirst().partition()))
                .setAttribute("messaging.batch.message_count", batches.size());
        traced.stream()
                .skip(1)
                .forEach(other -> span.addLink(Span.fromContext(other).getSpanContext()));
        return new Trace(span.startSpan());
    }

    public final class Trace {
        private final Span span;

        private Trace(Span span) {
            this.span = span;
        }

        public void continueIn(Headers headers, Schedule schedule) {
            span.setAttribute("nowait.line", schedule.lineId())
                    .setAttribute("nowait.revision", schedule.revision())
                    .setAttribute("nowait.orders", schedule.orders().size());
            propagator.inject(
                    Context.root().with(span), headers, (_, name, text) -> headers.add(name, text.getBytes(UTF_8)));
        }

        public void end(boolean published) {
            if (!published) {
                span.setStatus(StatusCode.ERROR, "not published").setAttribute("error.type", "not_published");
            }
            span.end();
        }
    }

    private static final class HeaderGetter implements TextMapGetter<Headers> {
        @Override
        public Iterable<String> keys(Headers headers) {
            return Arrays.stream(headers.toArray()).map(Header::key).toList();
        }

        @Override
        public @Nullable String get(@Nullable Headers headers, String name) {
            Header header = headers == null ? null : headers.lastHeader(name);
            return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
        }
    }
}

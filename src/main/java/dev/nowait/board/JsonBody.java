package dev.nowait.board;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request's JSON, within a size and a time. It is thrown away as it comes until somebody reads it. For the event loop. */
final class JsonBody {
    static final int MOST_BYTES = 1024 * 1024;

    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Pattern JSON = Pattern.compile("(?i)application/json\\s*(;.*)?");
    private static final Reply TOO_LARGE = Reply.error(
            413, "The batch is larger than the limit of 1 MB. The command `nowait what-if` has no such limit.");

    private record Reading(Buffer received, Consumer<byte[]> onJson, Consumer<Reply> onRefusal) {}

    private final HttpServerRequest request;
    private @Nullable Reading reading;

    JsonBody(RoutingContext call) {
        request = call.request();
        long timer = call.vertx().setTimer(PATIENCE.toMillis(), _ -> {
            refuse(Reply.error(408, "The batch did not arrive within " + PATIENCE.toSeconds() + " seconds."));
            request.connection().close();
        });
        request.handler(this::receive)
                .exceptionHandler(broken -> refuse(Reply.error(400, "The batch did not arrive whole.")))
                .endHandler(_ -> {
                    call.vertx().cancelTimer(timer);
                    finish();
                })
                .resume();
    }

    /**
     * What the headers have against it, or null. Another site's page can post a form with the viewer's password, but
     * cannot call it JSON without a permission that the board never gives.
     */
    @Nullable
    Reply objection() {
        String site = request.getHeader("Sec-Fetch-Site");
        if ("cross-site".equals(site) || "same-site".equals(site)) {
            return Reply.error(403, "The board takes no batch from another site's page.");
        }
        String type = Objects.requireNonNullElse(request.getHeader("Content-Type"), "");
        if (!JSON.matcher(type).matches() || request.getHeader("Content-Encoding") != null) {
            return Reply.error(415, "Send an OrderBatch as application/json, uncompressed.");
        }
        String length = Objects.requireNonNullElse(request.getHeader("Content-Length"), "");
        return length.matches("\\d{1,18}") && Long.parseLong(length) > MOST_BYTES ? TOO_LARGE : null;
    }

    /** Calls one of the two, once. */
    void read(Consumer<byte[]> onJson, Consumer<Reply> onRefusal) {
        reading = new Reading(Buffer.buffer(), onJson, onRefusal);
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
    }

    private void receive(Buffer part) {
        if (reading != null && reading.received.appendBuffer(part).length() > MOST_BYTES) {
            refuse(TOO_LARGE);
        }
    }

    private void finish() {
        Reading done = reading;
        reading = null;
        if (done != null) {
            done.onJson.accept(done.received.getBytes());
        }
    }

    private void refuse(Reply reply) {
        Reading failed = reading;
        reading = null;
        if (failed != null) {
            failed.onRefusal.accept(reply);
        }
    }
}

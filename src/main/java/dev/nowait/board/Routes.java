package dev.nowait.board;

import dev.nowait.line.event.Refusal;
import dev.nowait.wire.registry.RegistryUnavailableException;
import io.netty.handler.codec.DateFormatter;
import io.vertx.core.Handler;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.Date;
import java.util.function.Function;
import java.util.function.Supplier;

/** The board's addresses. Each is guarded on its own, which leaves the probes and the metrics open. */
final class Routes {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'; "
            + "require-trusted-types-for 'script'";

    private final Router router;
    private final BasicAuth auth;
    private final WorkerExecutor executor;

    Routes(Router router, BasicAuth auth, WorkerExecutor executor) {
        this.router = router;
        this.auth = auth;
        this.executor = executor;
    }

    void serve(Api api) {
        get("/", this::index);
        get("/assets/:name", call -> answer(call, () -> Page.file(call.pathParam("name"))));
        get("/api/status", call -> api.status().sendTo(call.request()));
        get("/api/lines", call -> answer(call, api::lines));
        getLine("/api/lines/:line", api::line);
        getLine("/api/lines/:line/schedule", api::schedule);
        getLine("/api/lines/:line/schedule.csv", api::csv);
        getLine("/api/lines/:line/schedule.svg", api::svg);
    }

    /** Under a root path, the page's relative links hold only if its address ends in a slash. */
    private void index(RoutingContext call) {
        String path = call.request().path();
        if (path.endsWith("/")) {
            answer(call, () -> Page.file("index.html"));
        } else {
            call.redirect("." + path.substring(path.lastIndexOf('/')) + "/");
        }
    }

    /** {@code ?id=} is for ids that cannot be a path segment: "." and "..", or any with a slash behind some proxies. */
    private void getLine(String path, Function<String, Reply> reply) {
        get(path, call -> {
            String lineId = call.queryParam("id").stream().findFirst().orElse(call.pathParam("line"));
            answer(call, () -> reply.apply(lineId));
        });
    }

    private void get(String path, Handler<RoutingContext> handler) {
        router.route(path).method(HttpMethod.GET).method(HttpMethod.HEAD).handler(call -> {
            call.response()
                    .putHeader("Content-Security-Policy", POLICY)
                    .putHeader("X-Content-Type-Options", "nosniff")
                    .putHeader("Referrer-Policy", "no-referrer")
                    .putHeader("Cache-Control", "private, no-cache")
                    .putHeader("Date", DateFormatter.format(Date.from(Instant.now())));
            if (auth.admits(call.request().getHeader("Authorization"))) {
                handler.handle(call);
            } else {
                call.response().putHeader("WWW-Authenticate", BasicAuth.CHALLENGE);
                Reply.error(401, "The board needs its password.").sendTo(call.request());
            }
        });
    }

    /** Off the event loop, which the probes share: decoding a large schedule, or asking the registry, takes a while. */
    private void answer(RoutingContext call, Supplier<Reply> reply) {
        executor.executeBlocking(() -> send(call, reply), false).onFailure(call::fail);
    }

    private static boolean send(RoutingContext call, Supplier<Reply> reply) {
        if (call.response().closed()) {
            return false;
        }
        try {
            reply.get().sendTo(call.request());
        } catch (RegistryUnavailableException e) {
            Reply.error(503, Listing.Unreadable.NO_REGISTRY).sendTo(call.request());
        } catch (Refusal e) {
            Reply.error(502, Listing.Unreadable.explain(e)).sendTo(call.request());
        }
        return true;
    }
}

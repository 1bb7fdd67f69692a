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
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;

/** The board's addresses. Each is guarded on its own, which leaves the probes and the metrics open. */
final class Routes {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'; "
            + "require-trusted-types-for 'script'";

    /** Whys and what-ifs that are being sent, wait or are being answered. One is answered at a time. */
    static final int MOST_QUESTIONS = 4;

    private final Semaphore places = new Semaphore(MOST_QUESTIONS);
    private final Router router;
    private final BasicAuth auth;
    private final WorkerExecutor executor;
    private final WorkerExecutor deskThread;

    Routes(Router router, BasicAuth auth, WorkerExecutor executor, WorkerExecutor deskThread) {
        this.router = router;
        this.auth = auth;
        this.executor = executor;
        this.deskThread = deskThread;
    }

    void serve(Api api, Desk desk) {
        get("/", this::index);
        get("/assets/:name", call -> answer(call, () -> Page.file(call.pathParam("name"))));
        get("/api/status", call -> api.status().sendTo(call.request()));
        get("/api/lines", call -> answer(call, api::lines));
        getLine("/api/lines/:line", api::line);
        getLine("/api/lines/:line/schedule", api::schedule);
        getLine("/api/lines/:line/schedule.csv", api::csv);
        getLine("/api/lines/:line/schedule.svg", api::svg);
        get("/api/lines/:line/orders/:order/why", call -> why(call, desk));
        router.post("/api/lines/:line/what-if").handler(call -> whatIf(call, desk));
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

    private void why(RoutingContext call, Desk desk) {
        String lineId = lineId(call);
        String orderId = parameter(call, "order", "order");
        String zone = call.queryParams().get("zone");
        if (takePlace(call)) {
            ask(call, () -> desk.why(lineId, orderId, zone));
        }
    }

    private void whatIf(RoutingContext call, Desk desk) {
        JsonBody body = new JsonBody(call);
        if (!admits(call)) {
            return;
        }
        String lineId = lineId(call);
        Reply objection = body.objection();
        if (objection != null) {
            objection.sendTo(call.request());
        } else if (takePlace(call)) {
            body.read(json -> ask(call, () -> desk.whatIf(lineId, json, call.response()::closed)), refusal -> {
                places.release();
                refusal.sendTo(call.request());
            });
        }
    }

    private boolean takePlace(RoutingContext call) {
        if (places.tryAcquire()) {
            return true;
        }
        call.response().putHeader("Retry-After", "2");
        Reply.error(429, "The worker has " + MOST_QUESTIONS + " questions to answer already. Ask again in a moment.")
                .sendTo(call.request());
        return false;
    }

    private void ask(RoutingContext call, Supplier<Reply> reply) {
        deskThread
                .executeBlocking(() -> send(call, reply), false)
                .onComplete(done -> places.release())
                .onFailure(call::fail);
    }

    private void getLine(String path, Function<String, Reply> reply) {
        get(path, call -> {
            String lineId = lineId(call);
            answer(call, () -> reply.apply(lineId));
        });
    }

    private static String lineId(RoutingContext call) {
        return parameter(call, "id", "line");
    }

    /** The query is for ids that cannot be a path segment: "." and "..", or any with a slash behind some proxies. */
    private static String parameter(RoutingContext call, String inQuery, String inPath) {
        return call.queryParam(inQuery).stream().findFirst().orElse(call.pathParam(inPath));
    }

    private void get(String path, Handler<RoutingContext> handler) {
        router.route(path).method(HttpMethod.GET).method(HttpMethod.HEAD).handler(call -> {
            if (admits(call)) {
                handler.handle(call);
            }
        });
    }

    /** If not, the call has been answered. */
    private boolean admits(RoutingContext call) {
        call.response()
                .putHeader("Content-Security-Policy", POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "no-referrer")
                .putHeader("Cache-Control", "private, no-cache")
                .putHeader("Date", DateFormatter.format(Date.from(Instant.now())));
        if (auth.admits(call.request().getHeader("Authorization"))) {
            return true;
        }
        call.response().putHeader("WWW-Authenticate", BasicAuth.CHALLENGE);
        Reply.error(401, "The board needs its password.").sendTo(call.request());
        return false;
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
        } catch (Declined e) {
            Reply.error(e.status, String.valueOf(e.getMessage())).sendTo(call.request());
        } catch (RegistryUnavailableException _) {
            Reply.error(503, Listing.Unreadable.NO_REGISTRY).sendTo(call.request());
        } catch (Refusal e) {
            Reply.error(502, Listing.Unreadable.explain(e)).sendTo(call.request());
        }
        return true;
    }
}

package dev.nowait.wire.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.nowait.line.event.Text;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Calls to the registry: addresses, credentials and time limits. Redirects are not followed, so credentials stay put. */
final class RegistryHttp {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A reply; its body is a missing node if it was not JSON. */
    record Answer(String address, int status, JsonNode body) {
        /** The API's own "not found" has a five-digit code. A bare 404 comes from a proxy or a wrong address. */
        boolean notFound() {
            return status == 404 && body.path("error_code").asInt() / 100 == 404;
        }

        RegistryUnavailableException failure(String task) {
            String said = body.path("message").isTextual()
                    ? " " + Text.quoted(body.path("message").asText())
                    : "";
            String hint = status == 401 || status == 403 ? "; check its user name, password and rights" : "";
            return unavailable(address, task, "it answered " + status + (hint.isEmpty() ? said : hint));
        }
    }

    /** An address without its user info, which is how it appears in messages. */
    private record Server(String address, @Nullable String credentials) {
        @Override
        public String toString() {
            return address;
        }
    }

    private final List<Server> servers;
    private final HttpClient client;
    private volatile int preferred;

    RegistryHttp(RegistrySettings settings) {
        servers = Arrays.stream(settings.url().split(",", -1))
                .map(url -> server(url.strip(), settings))
                .toList();
        client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(TIMEOUT)
                .sslContext(RegistryTls.context(settings))
                .build();
    }

    /** A GET, or with a body a POST, to the first server that is up. {@code task} completes "cannot ...". */
    Answer call(String task, String path, @Nullable JsonNode body) {
        int first = preferred;
        for (int tried = 1; ; tried++) {
            int index = (first + tried - 1) % servers.size();
            try {
                Answer answer = call(servers.get(index), task, path, body);
                if (answer.status() >= 500) {
                    throw answer.failure(task);
                }
                preferred = index;
                return answer;
            } catch (RegistryUnavailableException e) {
                if (tried == servers.size()) {
                    throw e;
                }
            }
        }
    }

    private Answer call(Server server, String task, String path, @Nullable JsonNode body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.address() + path))
                .header("Accept", MEDIA_TYPE + ", application/json");
        if (server.credentials() != null) {
            request.header(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(server.credentials().getBytes(UTF_8)));
        }
        if (body != null) {
            request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body.toString()));
        }
        // A request's own time limit ends with the headers, and would not catch a body that stalls.
        Future<HttpResponse<String>> pending = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
        try {
            HttpResponse<String> response = pending.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(server.address(), response.statusCode(), parse(response.body()));
        } catch (ExecutionException e) {
            throw unavailable(server.address(), task, Text.printable(String.valueOf(e.getCause()), 300));
        } catch (TimeoutException e) {
            throw unavailable(server.address(), task, "no answer in " + TIMEOUT.toSeconds() + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable(server.address(), task, "interrupted");
        } finally {
            pending.cancel(true);
        }
    }

    private static JsonNode parse(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private static Server server(String url, RegistrySettings settings) {
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            throw badAddress();
        }
        String authority = uri.getRawAuthority();
        if (!List.of("http", "https").contains(String.valueOf(uri.getScheme()))
                || uri.getHost() == null
                || uri.getPort() > 65_535
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null) {
            throw badAddress();
        }
        String address = uri.getScheme() + "://" + authority.substring(authority.lastIndexOf('@') + 1)
                + uri.getRawPath().replaceFirst("/+$", "");
        String credentials = settings.username() == null
                ? uri.getUserInfo()
                : settings.username() + ":" + Objects.requireNonNullElse(settings.password(), "");
        return new Server(address, credentials);
    }

    /** Does not quote the address, which may hold a password. */
    private static IllegalArgumentException badAddress() {
        return new IllegalArgumentException(
                "nowait.registry.url must be like https://host:8081, with a host name of letters, digits, dots and hyphens");
    }

    private static RegistryUnavailableException unavailable(String address, String task, String cause) {
        return new RegistryUnavailableException("cannot " + task + " at the schema registry " + address + ": " + cause);
    }
}

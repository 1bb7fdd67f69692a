package dev.nowait.wire.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Text;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Single requests, within a time limit. Redirects are not followed, so credentials stay put. Thread-safe. */
final class Http {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient client;
    private final Duration timeout;

    Http(RegistrySettings settings) {
        timeout = settings.timeout();
        client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(timeout)
                .sslContext(RegistryTls.context(settings.trustStore(), settings.keyStore()))
                .build();
    }

    /** For a path, a query or a form. */
    static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    static String basic(String userAndPassword) {
        return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
    }

    /** {@code task} and {@code server} word a failure: "cannot TASK at SERVER". */
    Answer send(String task, String server, HttpRequest request) {
        // A request's own time limit ends with the headers, and would not catch a body that stalls.
        Future<HttpResponse<String>> pending = client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            HttpResponse<String> response = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            Duration retryAfter = response.headers()
                    .firstValue("Retry-After")
                    .map(Http::delay)
                    .orElse(null);
            return new Answer(server, response.statusCode(), parse(response.body()), retryAfter);
        } catch (ExecutionException e) {
            throw new RegistryUnavailableException(task, server, Text.printable(String.valueOf(e.getCause()), 300));
        } catch (TimeoutException _) {
            throw new RegistryUnavailableException(
                    task, server, "no answer in " + Phrases.number(timeout.toMillis()) + " ms");
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new RegistryUnavailableException(task, server, "interrupted");
        } finally {
            pending.cancel(true);
        }
    }

    /** From seconds or a date; none if it is neither. */
    private static Duration delay(String retryAfter) {
        try {
            return retryAfter.matches("\\d{1,18}")
                    ? Duration.ofSeconds(Long.parseLong(retryAfter))
                    : Duration.between(
                            Instant.now(), ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME));
        } catch (DateTimeParseException _) {
            return Duration.ZERO;
        }
    }

    private static JsonNode parse(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException _) {
            return MissingNode.getInstance();
        }
    }
}

package dev.nowait.wire.registry;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nowait.wire.registry.RegistrySettings.Bearer;
import dev.nowait.wire.registry.RegistrySettings.OAuthClient;
import dev.nowait.wire.registry.RegistrySettings.StaticToken;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A login by token, with the headers that Confluent's client sends. Thread-safe. */
final class BearerLogin {
    private static final String SETTING = "nowait.registry.bearer.auth.";
    private static final String TASK = "get a token for the schema registry";

    /** For an issuer that does not say. A token that the registry refuses is replaced anyway. */
    private static final long ASSUMED_LIFE_SECONDS = 300;

    private record Token(String text, long renewAtNanos) {}

    private final Bearer settings;
    private final Http http;
    private volatile @Nullable Token issued;

    BearerLogin(Bearer settings, Http http) {
        this.settings = settings;
        this.http = http;
        requireFitForHeader("logical.cluster", settings.logicalCluster());
        requireFitForHeader("identity.pool.id", settings.identityPoolId());
        switch (settings.source()) {
            case StaticToken(String token) -> requireFitForHeader("token", token);
            case OAuthClient client -> issuer(client);
        }
    }

    void addTo(HttpRequest.Builder request) {
        String token = switch (settings.source()) {
            case StaticToken(String given) -> given;
            case OAuthClient client -> token(client);
        };
        request.header("Authorization", "Bearer " + token);
        if (settings.logicalCluster() != null) {
            request.header("target-sr-cluster", settings.logicalCluster());
        }
        if (settings.identityPoolId() != null) {
            request.header("Confluent-Identity-Pool-Id", settings.identityPoolId());
        }
    }

    /** The registry has refused the token, so the next request gets a new one. */
    void refused() {
        issued = null;
    }

    /** A token is used for four fifths of its life. */
    private String token(OAuthClient client) {
        long now = System.nanoTime();
        Token token = issued;
        if (token == null || now - token.renewAtNanos() >= 0) {
            JsonNode grant = grant(client);
            long life = TimeUnit.SECONDS.toNanos(grant.path("expires_in").asLong(ASSUMED_LIFE_SECONDS));
            token = new Token(grant.path("access_token").asText(), now + life / 5 * 4);
            issued = token;
        }
        return token.text();
    }

    private JsonNode grant(OAuthClient client) {
        String issuer = issuer(client);
        String form = "grant_type=client_credentials"
                + (client.scope() == null ? "" : "&scope=" + Http.encoded(client.scope()));
        Answer answer = http.send(
                TASK,
                issuer,
                HttpRequest.newBuilder(URI.create(issuer))
                        .header("Authorization", Http.basic(client.id() + ":" + client.secret()))
                        .header("Accept", "application/json")
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form))
                        .build());
        if (!answer.isOk() || !isFitForHeader(answer.body().path("access_token").asText(""))) {
            // Only OAuth's error code, such as invalid_client: a description may repeat the secret.
            String code = answer.body().path("error").asText("");
            throw new RegistryUnavailableException(
                    TASK,
                    issuer,
                    "it answered " + answer.status() + (code.matches("[a-z_]{1,40}") ? " " + code : "")
                            + ", with no usable access_token");
        }
        return answer.body();
    }

    private static String issuer(OAuthClient client) {
        return Address.parse(SETTING + "issuer.endpoint.url", client.issuerUrl())
                .url();
    }

    /** The JDK's own complaint would quote the value. */
    private static void requireFitForHeader(String name, @Nullable String value) {
        if (value != null && !isFitForHeader(value)) {
            throw new IllegalArgumentException(SETTING + name + " must be printable ASCII, with no space");
        }
    }

    private static boolean isFitForHeader(String value) {
        return value.matches("\\p{Graph}+");
    }
}

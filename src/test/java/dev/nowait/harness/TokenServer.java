package dev.nowait.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.nowait.local.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;

/** An OAuth server on loopback for one client. It grants signed tokens for client credentials, and publishes its key. */
public final class TokenServer implements AutoCloseable {
    public static final String AUDIENCE = "kafka";
    static final String ISSUER = "token-server";

    private final HttpServer server;
    private final KeyPair keys;
    private final String clientId;
    private final String credentials;
    private volatile boolean down;

    TokenServer(String clientId, String secret) throws IOException, GeneralSecurityException {
        this.clientId = clientId;
        credentials = "Basic " + Base64.getEncoder().encodeToString((clientId + ":" + secret).getBytes(UTF_8));
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        keys = generator.generateKeyPair();
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/token", this::grant);
        server.createContext("/keys", exchange -> answer(exchange, 200, publicKeys()));
        server.start();
    }

    public String url(String path) {
        return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + path;
    }

    public void setDown(boolean down) {
        this.down = down;
    }

    private void grant(HttpExchange exchange) throws IOException {
        String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        if (down) {
            answer(exchange, 503, "{\"error\": \"temporarily_unavailable\"}");
        } else if (form.contains("grant_type=client_credentials")
                && credentials.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            answer(exchange, 200, "{\"access_token\": \"" + token() + "\"}");
        } else {
            answer(exchange, 401, "{\"error\": \"invalid_client\"}");
        }
    }

    private String token() {
        long now = Instant.now().getEpochSecond();
        String claims = "{\"iss\": \"%s\", \"sub\": \"%s\", \"aud\": \"%s\", \"iat\": %d, \"exp\": %d}"
                .formatted(ISSUER, clientId, AUDIENCE, now, now + 3_600);
        String signed =
                encode("{\"alg\": \"RS256\", \"kid\": \"1\"}".getBytes(UTF_8)) + "." + encode(claims.getBytes(UTF_8));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(keys.getPrivate());
            signature.update(signed.getBytes(UTF_8));
            return signed + "." + encode(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private String publicKeys() {
        RSAPublicKey key = (RSAPublicKey) keys.getPublic();
        return "{\"keys\": [{\"kty\": \"RSA\", \"kid\": \"1\", \"n\": \"%s\", \"e\": \"%s\"}]}"
                .formatted(
                        encode(key.getModulus().toByteArray()),
                        encode(key.getPublicExponent().toByteArray()));
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static void answer(HttpExchange exchange, int status, String json) throws IOException {
        try (exchange) {
            byte[] body = json.getBytes(UTF_8);
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}

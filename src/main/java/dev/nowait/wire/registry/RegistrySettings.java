package dev.nowait.wire.registry;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a schema registry that speaks Confluent's REST API.
 *
 * @param url one address, or several with commas between them, to be tried in turn
 * @param autoRegister whether our schemas are registered, or only looked up
 * @param trustStore the certificates to trust in place of the JDK's: PEM, PKCS12 or JKS
 * @param keyStore our own key and certificate, for mutual TLS: PKCS12 or JKS
 */
public record RegistrySettings(
        String url,
        @Nullable String username,
        @Nullable String password,
        boolean autoRegister,
        @Nullable Store trustStore,
        @Nullable Store keyStore) {

    /** A file of keys or certificates. Its type is told from its content. */
    public record Store(Path file, @Nullable String password) {
        @Override
        public String toString() {
            return file.toString();
        }
    }

    /** Leaves out the address too, which may hold a password. */
    @Override
    public String toString() {
        return "RegistrySettings[username=" + username + ", autoRegister=" + autoRegister + "]";
    }
}

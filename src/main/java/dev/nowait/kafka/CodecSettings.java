package dev.nowait.kafka;

import dev.nowait.line.event.Refusal;
import dev.nowait.wire.EventCodec;
import dev.nowait.wire.Versions;
import dev.nowait.wire.registry.RegistrySettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The settings for the output format and the schema registry. */
final class CodecSettings {
    private CodecSettings() {}

    static EventCodec codec(SettingValues values) {
        boolean json = values.choice("nowait.output-format", "avro", "json").equals("json");
        try {
            RegistrySettings registry = new RegistrySettings(
                    values.text("nowait.registry.url").orElse(""),
                    values.text("nowait.registry.username").orElse(null),
                    values.secret("nowait.registry.password").orElse(null),
                    values.choice("nowait.registry.auto-register", "true", "false")
                            .equals("true"),
                    store(values, "nowait.registry.truststore"),
                    store(values, "nowait.registry.keystore"));
            return new EventCodec(
                    json ? EventCodec.Format.JSON : EventCodec.Format.AVRO,
                    registry.url().isEmpty() ? null : registry,
                    values.number("nowait.schedule-version", 1, Versions.LATEST).orElse(1));
        } catch (IllegalArgumentException e) {
            throw new Refusal("The NOWAIT_REGISTRY_* settings cannot be used: " + e.getMessage());
        }
    }

    private static RegistrySettings.@Nullable Store store(SettingValues values, String name) {
        String password = values.secret(name + ".password").orElse(null);
        return values.text(name + ".location")
                .map(path -> new RegistrySettings.Store(Path.of(path), password))
                .orElse(null);
    }
}

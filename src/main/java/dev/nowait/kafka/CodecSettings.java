package dev.nowait.kafka;

import dev.nowait.line.event.Refusal;
import dev.nowait.wire.EventCodec;
import dev.nowait.wire.registry.RegistrySettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The settings for the output format and the schema registry. */
final class CodecSettings {
    private CodecSettings() {}

    static EventCodec codec(SettingValues values) {
        boolean json = values.choice(Setting.OUTPUT_FORMAT, "avro", "json").equals("json");
        boolean autoRegister =
                values.choice(Setting.REGISTRY_AUTO_REGISTER, "true", "false").equals("true");
        try {
            RegistrySettings registry = values.text(Setting.REGISTRY_URL)
                    .map(url -> new RegistrySettings(
                            url,
                            values.text(Setting.REGISTRY_USERNAME).orElse(null),
                            values.secret(Setting.REGISTRY_PASSWORD).orElse(null),
                            autoRegister,
                            store(values, Setting.REGISTRY_TRUSTSTORE, Setting.REGISTRY_TRUSTSTORE_PASSWORD),
                            store(values, Setting.REGISTRY_KEYSTORE, Setting.REGISTRY_KEYSTORE_PASSWORD)))
                    .orElse(null);
            return new EventCodec(json ? EventCodec.Format.JSON : EventCodec.Format.AVRO, registry);
        } catch (IllegalArgumentException e) {
            throw new Refusal("The NOWAIT_REGISTRY_* settings cannot be used: " + e.getMessage());
        }
    }

    private static RegistrySettings.@Nullable Store store(SettingValues values, Setting file, Setting password) {
        return values.text(file)
                .map(path -> new RegistrySettings.Store(
                        Path.of(path), values.secret(password).orElse(null)))
                .orElse(null);
    }
}

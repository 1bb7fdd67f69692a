package dev.nowait.worker;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Quarkus settings that follow from others at run time. Public because the service loader creates it. */
public final class DerivedConfig implements ConfigSourceFactory {
    /** Above the packaged application.properties, below all that a user sets. */
    private static final int ORDINAL = 255;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        boolean tracing = !given(context, "quarkus.otel.exporter.otlp.endpoint").isEmpty()
                || !given(context, "quarkus.otel.exporter.otlp.traces.endpoint").isEmpty();
        boolean jsonLogs = given(context, "nowait.log-format").equalsIgnoreCase("json");
        Map<String, String> derived = Map.of(
                "quarkus.otel.sdk.disabled", String.valueOf(!tracing),
                "quarkus.log.console.json.enabled", String.valueOf(jsonLogs));
        return List.of(new PropertiesConfigSource(derived, "nowait-derived", ORDINAL));
    }

    /** Not Quarkus's own default, which for the endpoint is localhost. */
    private static String given(ConfigSourceContext context, String name) {
        ConfigValue value = context.getValue(name);
        return value == null || value.getValue() == null || value.getSourceOrdinal() <= ORDINAL
                ? ""
                : value.getValue().strip();
    }
}

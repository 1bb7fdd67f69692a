package dev.nowait.kafka;

import dev.nowait.line.event.Refusal;
import io.quarkus.runtime.configuration.QuarkusConfigBuilderCustomizer;
import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesLocationConfigSourceFactory;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Quarkus's own sources and profiles, also for the commands that do not start Quarkus. */
final class SettingSources {
    private SettingSources() {}

    static SmallRyeConfig ofThisProcess() {
        Stream.of(Path.of("config", "application.properties"), Path.of(".env"))
                .filter(Files::isRegularFile)
                .forEach(SettingSources::requireReadable);
        try {
            return new SmallRyeConfigBuilder()
                    .addDefaultSources()
                    .addDefaultInterceptors()
                    .withCustomizers(new QuarkusConfigBuilderCustomizer())
                    .withSources(new NamedFiles())
                    .build();
        } catch (IllegalArgumentException e) {
            throw new Refusal("Cannot read the settings: " + e.getMessage(), e);
        }
    }

    /** SmallRye would pass over a missing file, and with it the board's password, and garble one that is not UTF-8. */
    private static Path requireReadable(Path file) {
        try (Reader reader = Files.newBufferedReader(file)) {
            new Properties().load(reader);
            return file;
        } catch (IOException | IllegalArgumentException e) {
            throw new Refusal("Cannot read the settings in " + file + " as a UTF-8 properties file: " + e, e);
        }
    }

    /** The files in {@code quarkus.config.locations}. A later one wins, and the environment wins over all. */
    private static final class NamedFiles extends PropertiesLocationConfigSourceFactory {
        /** Above {@code .env} (295), and with their profiles' files still below the environment (300). */
        private static final int HIGHEST_ORDINAL = 297;

        /** The empty ending admits a file of any name. */
        @Override
        public String[] getFileExtensions() {
            return new String[] {"properties", ""};
        }

        @Override
        public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
            ConfigValue named = context.getValue(SmallRyeConfig.SMALLRYE_CONFIG_LOCATIONS);
            if (named == null || named.getValue() == null) {
                return List.of();
            }
            Deque<String> lastFirst = new ArrayDeque<>();
            Arrays.stream(named.getValue().split(","))
                    .map(String::strip)
                    .filter(file -> !file.isEmpty())
                    .map(file -> file.startsWith("file:") ? Path.of(URI.create(file)) : Path.of(file))
                    .forEach(
                            file -> lastFirst.push(requireReadable(file).toUri().toString()));
            return loadConfigSources(
                    lastFirst.toArray(String[]::new), Math.min(HIGHEST_ORDINAL, named.getSourceOrdinal()));
        }
    }
}

package dev.nowait.kafka;

import dev.nowait.line.event.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * The places that Quarkus reads its settings from, read without starting Quarkus. Values are taken literally, so that
 * a password may hold a {@code $}.
 */
final class SettingSources {
    private static final Path DEFAULT_FILE = Path.of("config", "application.properties");
    private static final String MORE_FILES = "quarkus.config.locations";

    private SettingSources() {}

    /** The weakest source first. */
    static List<Map<String, String>> ofThisProcess() {
        List<Map<String, String>> sources = new ArrayList<>();
        if (Files.exists(DEFAULT_FILE)) {
            sources.add(read(DEFAULT_FILE));
        }
        String files =
                System.getProperty(MORE_FILES, System.getenv().getOrDefault(SettingValues.variable(MORE_FILES), ""));
        for (String file : files.split(",", -1)) {
            if (!file.isBlank()) {
                sources.add(read(file.startsWith("file:") ? Path.of(URI.create(file)) : Path.of(file.strip())));
            }
        }
        sources.add(System.getenv());
        sources.add(toMap(System.getProperties()));
        return sources;
    }

    private static Map<String, String> read(Path file) {
        Properties properties = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            properties.load(reader);
        } catch (IOException | IllegalArgumentException e) {
            throw new Refusal("Cannot read the settings in " + file + " as a UTF-8 properties file: " + e, e);
        }
        return toMap(properties);
    }

    private static Map<String, String> toMap(Properties properties) {
        Map<String, String> map = new HashMap<>();
        properties.stringPropertyNames().forEach(name -> map.put(name, properties.getProperty(name)));
        return map;
    }
}

package dev.nowait.kafka;

import dev.nowait.line.event.Refusal;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The jars in {@code NOWAIT_PLUGIN_DIR}, which hold classes that {@code kafka.*} settings name, such as a login module. */
public final class Plugins {
    private static final Plugins NONE = new Plugins(Plugins.class.getClassLoader());

    /** Settings are read more than once, but a plug-in that registers a SASL mechanism must be loaded only once. */
    private static final Map<Path, Plugins> BY_FOLDER = new ConcurrentHashMap<>();

    private final ClassLoader loader;

    private Plugins(ClassLoader loader) {
        this.loader = loader;
    }

    static Plugins read(SettingValues values) {
        return values.text("nowait.plugin-dir")
                .map(folder -> BY_FOLDER.computeIfAbsent(Path.of(folder).toAbsolutePath(), Plugins::in))
                .orElse(NONE);
    }

    private static Plugins in(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            URL[] jars = files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .map(Plugins::checked)
                    .toArray(URL[]::new);
            return jars.length == 0 ? NONE : new Plugins(new URLClassLoader("plugins", jars, NONE.loader));
        } catch (IOException e) {
            throw new Refusal("NOWAIT_PLUGIN_DIR (nowait.plugin-dir) must be a folder that can be read: " + e, e);
        }
    }

    /** The class loader would pass over a damaged jar in silence. */
    private static URL checked(Path jar) {
        try {
            new JarFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new Refusal("Cannot read the plug-in " + jar + " as a jar: " + e.getMessage(), e);
        }
    }

    /** Refuses a class that neither a plug-in, the product nor Java has. */
    void require(String className, String variable) {
        try {
            Class.forName(className, false, loader);
        } catch (ClassNotFoundException _) {
            throw new Refusal("%s names the class %s, which is in no jar of the folder NOWAIT_PLUGIN_DIR."
                    .formatted(variable, className));
        } catch (LinkageError e) {
            throw new Refusal("%s names the class %s, which cannot be loaded: %s".formatted(variable, className, e));
        }
    }

    /** Finds the plug-ins' classes and the product's. Empty if there is no plug-in. */
    public Optional<ClassLoader> loader() {
        return this == NONE ? Optional.empty() : Optional.of(loader);
    }

    /** Kafka and JAAS look classes up through the thread that builds a client. Threads that it starts inherit this. */
    void showToThisThread() {
        loader().ifPresent(Thread.currentThread()::setContextClassLoader);
    }
}

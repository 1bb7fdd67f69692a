package dev.nowait.kafka;

import dev.nowait.line.event.Refusal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The settings as they were given, in property or environment form, with unknown names refused. */
final class SettingValues {
    private static final String OURS = "NOWAIT_";
    private static final String KAFKA = "KAFKA_";

    /** What Kubernetes puts into every pod's environment for a Service named, say, nowait or kafka. */
    private static final Pattern SERVICE_LINK = Pattern.compile(
            "\\w+_(SERVICE_HOST=.*|SERVICE_PORT\\w*=\\d+|PORT_\\d+_(TCP|UDP|SCTP)\\w*=.*|PORT=(tcp|udp|sctp)://.*)");

    private final Map<Setting, String> ours = new EnumMap<>(Setting.class);
    private final Map<String, String> kafka = new HashMap<>();

    /** Later sources win. */
    SettingValues(List<Map<String, String>> sources) {
        sources.forEach(source -> source.forEach(this::put));
    }

    static String variable(String name) {
        return name.replace('.', '_').replace('-', '_').toUpperCase(Locale.ROOT);
    }

    private void put(String name, String value) {
        String variable = variable(name);
        if (SERVICE_LINK.matcher(name + "=" + value).matches()) {
            return;
        }
        if (variable.startsWith(OURS)) {
            ours.put(named(name), value);
        } else if (variable.startsWith(KAFKA)) {
            String property = name.substring(KAFKA.length());
            kafka.put(
                    name.contains(".")
                            ? property
                            : property.toLowerCase(Locale.ROOT).replace('_', '.'),
                    value);
        }
    }

    private static Setting named(String name) {
        String variable = variable(name);
        Setting nearest = Arrays.stream(Setting.values())
                .max(Comparator.comparingInt(setting -> likeness(variable, setting.variable())))
                .orElseThrow();
        if (!nearest.variable().equals(variable)) {
            throw new Refusal("Unknown setting %s. The nearest known one is %s."
                    .formatted(name, name.contains(".") ? nearest.property() : nearest.variable()));
        }
        return nearest;
    }

    /** Shared pairs of letters count for, a difference in length against. */
    private static int likeness(String given, String known) {
        int shared = 0;
        for (int at = 0; at + 2 <= given.length(); at++) {
            shared += known.contains(given.substring(at, at + 2)) ? 1 : 0;
        }
        return 2 * shared - Math.abs(given.length() - known.length());
    }

    /** The {@code kafka.*} settings, without that prefix. */
    Map<String, String> kafka() {
        return Map.copyOf(kafka);
    }

    boolean isEmpty(Setting setting) {
        return "".equals(ours.get(setting));
    }

    /** Exactly as given. An empty value counts as none, as templates often leave one. */
    Optional<String> secret(Setting setting) {
        return Optional.ofNullable(ours.get(setting)).filter(value -> !value.isEmpty());
    }

    Optional<String> text(Setting setting) {
        return secret(setting).map(String::strip).filter(value -> !value.isEmpty());
    }

    Optional<Long> number(Setting setting, long least, long most) {
        return text(setting).map(value -> {
            if (!value.matches("\\d{1,18}") || Long.parseLong(value) < least || Long.parseLong(value) > most) {
                throw invalid(setting, "a whole number from " + least + " to " + most);
            }
            return Long.valueOf(value);
        });
    }

    /** One of these lower-case words, the first by default. */
    String choice(Setting setting, String... words) {
        String word = text(setting).orElse(words[0]).toLowerCase(Locale.ROOT);
        if (!List.of(words).contains(word)) {
            throw invalid(setting, String.join(" or ", words));
        }
        return word;
    }

    Refusal invalid(Setting setting, String expected) {
        return new Refusal("%s (%s) must be %s, not \"%s\"."
                .formatted(setting.variable(), setting.property(), expected, ours.get(setting)));
    }
}

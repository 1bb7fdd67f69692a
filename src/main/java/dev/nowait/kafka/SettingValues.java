package dev.nowait.kafka;

import dev.nowait.line.event.Refusal;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.Converters;
import io.smallrye.config.Expressions;
import io.smallrye.config.SmallRyeConfig;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.spi.Converter;

/** Reads settings from SmallRye Config, and words the refusals. A {@code nowait.*} name is known once it is read. */
final class SettingValues {
    private static final String OURS = "NOWAIT_";
    private static final String KAFKA = "KAFKA_";

    /** What Kubernetes puts into every pod's environment for a Service named, say, nowait or kafka. */
    private static final Pattern SERVICE_LINK = Pattern.compile(
            "\\w+_(SERVICE_HOST=.*|SERVICE_PORT\\w*=\\d+|PORT_\\d+_(TCP|UDP|SCTP)\\w*=.*|PORT=(tcp|udp|sctp)://.*)");

    /** By variable, since any source may use either form of a name. */
    private final Map<String, ConfigValue> given = new TreeMap<>();

    /** The properties that have been read so far. */
    final List<String> known = new ArrayList<>();

    SettingValues(SmallRyeConfig config) {
        // Sorted, so that a variable is reported as it was written, and not in the dotted form that SmallRye adds.
        TreeSet<String> names = new TreeSet<>();
        config.getPropertyNames().forEach(names::add);
        for (String name : names) {
            String variable = variable(name);
            // Literally, so that a password may hold a $.
            ConfigValue value = Expressions.withoutExpansion(() -> config.getConfigValue(name));
            if (value.getValue() != null
                    && !SERVICE_LINK.matcher(variable + "=" + value.getValue()).matches()) {
                given.merge(
                        variable, value, BinaryOperator.maxBy(Comparator.comparingInt(ConfigValue::getSourceOrdinal)));
            }
        }
    }

    static String variable(String name) {
        return name.replace('.', '_').replace('-', '_').toUpperCase(Locale.ROOT);
    }

    /** The {@code kafka.*} settings, without that prefix. */
    Map<String, String> kafka() {
        Map<String, String> kafka = new HashMap<>();
        given.forEach((variable, value) -> {
            if (variable.startsWith(KAFKA)) {
                String name = value.getName();
                String property = name.contains(".")
                        ? name
                        : name.toLowerCase(Locale.ROOT).replace('_', '.');
                kafka.put(property.substring(KAFKA.length()), value.getValue());
            }
        });
        return Map.copyOf(kafka);
    }

    /** Exactly as given, even if empty. */
    Optional<String> literal(String property) {
        known.add(property);
        return Optional.ofNullable(given.get(variable(property))).map(ConfigValue::getValue);
    }

    /** Exactly as given. An empty value counts as none, as templates often leave one. */
    Optional<String> secret(String property) {
        return literal(property).filter(value -> !value.isEmpty());
    }

    Optional<String> text(String property) {
        return literal(property).map(String::strip).filter(value -> !value.isEmpty());
    }

    Optional<Integer> number(String property, int least, int most) {
        Converter<Integer> inRange = Converters.rangeValueConverter(Integer::valueOf, least, true, most, true);
        return converted(property, inRange, "a whole number from " + least + " to " + most);
    }

    Optional<String> matching(String property, String pattern, String expected) {
        return converted(property, Converters.patternValidatingConverter(value -> value, pattern), expected);
    }

    /** One of these lower-case words, the first by default. */
    String choice(String property, String... words) {
        return matching(property, "(?i)" + String.join("|", words), String.join(" or ", words))
                .orElse(words[0])
                .toLowerCase(Locale.ROOT);
    }

    private <T> Optional<T> converted(String property, Converter<T> converter, String expected) {
        try {
            return text(property).map(converter::convert);
        } catch (IllegalArgumentException _) {
            throw new Refusal("%s (%s) must be %s, not \"%s\"."
                    .formatted(
                            variable(property),
                            property,
                            expected,
                            literal(property).orElseThrow()));
        }
    }

    /** To be called once every setting has been read. */
    void refuseUnknown() {
        given.forEach((variable, value) -> {
            if (variable.startsWith(OURS)
                    && known.stream().map(SettingValues::variable).noneMatch(variable::equals)) {
                String nearest =
                        Collections.max(known, Comparator.comparingInt(name -> likeness(variable, variable(name))));
                throw new Refusal("Unknown setting %s. The nearest known one is %s."
                        .formatted(value.getName(), value.getName().contains(".") ? nearest : variable(nearest)));
            }
        });
    }

    /** Shared pairs of letters count for, a difference in length against. */
    private static int likeness(String given, String known) {
        int shared = 0;
        for (int at = 0; at + 2 <= given.length(); at++) {
            shared += known.contains(given.substring(at, at + 2)) ? 1 : 0;
        }
        return 2 * shared - Math.abs(given.length() - known.length());
    }
}

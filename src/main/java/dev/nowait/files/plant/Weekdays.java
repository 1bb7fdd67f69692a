package dev.nowait.files.plant;

import dev.nowait.files.table.Words;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Shift;
import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads days of the week such as "Mon-Fri", "Sat, Sun" or "Mo-Do". */
final class Weekdays {
    private static final List<Locale> LANGUAGES = Stream.of("en", "de", "fr", "es", "it", "nl")
            .map(Locale::forLanguageTag)
            .toList();

    private static final Pattern RANGE = Pattern.compile("(?i)\\h*+[-–]\\h*+|\\h(to|bis|à)\\h");
    private static final Pattern SEPARATOR = Pattern.compile("[,;/+&\\s\\h]+");

    private Weekdays() {}

    /** None stands for every day. */
    static List<Shift.Day> of(String written) {
        if (Words.key(written).matches("|all|daily|everyday|taglich") && !written.matches(".*\\d.*")) {
            return List.of();
        }
        String ranges = RANGE.matcher(Words.key(written).equals("weekdays") ? "Mon-Fri" : written)
                .replaceAll("-");
        return LANGUAGES.stream()
                .flatMap(language -> in(language, ranges).stream())
                .findFirst()
                .orElseThrow(() -> new Refusal(Words.quote(written)
                        + " is not days of the week such as Mon-Fri or Sat, Sun; for all, leave it empty"));
    }

    private static Optional<List<Shift.Day>> in(Locale language, String ranges) {
        Set<Shift.Day> days = EnumSet.noneOf(Shift.Day.class);
        for (String range :
                SEPARATOR.splitAsStream(ranges).filter(each -> !each.isEmpty()).toList()) {
            List<String> ends = List.of(range.split("-", 2));
            DayOfWeek first = named(ends.getFirst(), language);
            DayOfWeek last = named(ends.getLast(), language);
            if (first == null || last == null) {
                return Optional.empty();
            }
            for (int later = Math.floorMod(last.getValue() - first.getValue(), 7); later >= 0; later--) {
                days.add(Shift.Day.valueOf(first.plus(later).name().substring(0, 3)));
            }
        }
        return Optional.of(List.copyOf(days));
    }

    private static @Nullable DayOfWeek named(String word, Locale language) {
        String start = Words.key(word);
        List<DayOfWeek> fitting = Stream.of(DayOfWeek.values())
                .filter(day ->
                        Words.key(day.getDisplayName(TextStyle.FULL, language)).startsWith(start))
                .toList();
        return start.length() > 1 && fitting.size() == 1 ? fitting.getFirst() : null;
    }
}

package dev.nowait.files.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, taken apart as written.
 *
 * @param fields the date's three numbers in their written order, or none
 * @param order the date's order, if its spelling shows it: a year in full at the front, or a month's name
 */
record WrittenTime(
        List<Integer> fields,
        @Nullable DateOrder order,
        @Nullable LocalTime time,
        @Nullable ZoneId zone) {
    private static final Pattern FORM = Pattern.compile("""
            (?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+\\.?,?\\h)?
            (?:(?<a>\\d{1,4}|[a-z]{3,9})[-/.\\h]++(?<b>\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/.,\\h]++(?<c>\\d{1,4})
               \\.?(?:$|t|,?\\h++(?:at\\h)?))?
            (?:(?<hour>\\d{1,2})(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?|(?=\\h?[ap]\\.?m))
               \\h*+(?:(?<half>[ap])\\.?m\\.?)?
               \\h*+(?<zone>z|utc|gmt|(?:utc|gmt)?[-+]\\d\\d?(?::?\\d\\d)?)?(?:\\[[\\w/+-]++])?)?
            """, Pattern.COMMENTS | Pattern.CASE_INSENSITIVE);

    /** Null if the text has no known form, or names a time of day that does not exist. */
    static @Nullable WrittenTime parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches() || (form.group("a") == null && form.group("hour") == null)) {
            return null;
        }
        try {
            LocalTime time = form.group("hour") == null ? null : time(form);
            String offset = form.group("zone");
            ZoneId zone = offset == null ? null : ZoneId.of(offset.toUpperCase(Locale.ROOT));
            if (form.group("a") == null) {
                return new WrittenTime(List.of(), null, time, zone);
            }
            List<Integer> fields = List.of(field(form.group("a")), field(form.group("b")), field(form.group("c")));
            return new WrittenTime(fields, spelledOrder(form.group("a"), form.group("b")), time, zone);
        } catch (DateTimeException _) {
            return null;
        }
    }

    private static LocalTime time(Matcher form) {
        int hour = Integer.parseInt(form.group("hour"));
        if (form.group("half") != null && hour <= 12) {
            hour = hour % 12 + (form.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = form.group("fraction") == null ? "" : form.group("fraction");
        int nanos = Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
        return LocalTime.of(hour, orZero(form.group("minute")), orZero(form.group("second")), nanos);
    }

    private static int orZero(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static int field(String word) {
        if (!isName(word)) {
            return Integer.parseInt(word);
        }
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(word.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException(word + " is not a month"))
                .getValue();
    }

    private static @Nullable DateOrder spelledOrder(String first, String second) {
        if (isName(first)) {
            return DateOrder.MDY;
        }
        if (first.length() > 2) {
            return DateOrder.YMD;
        }
        return isName(second) ? DateOrder.DMY : null;
    }

    private static boolean isName(String word) {
        return Character.isLetter(word.charAt(0));
    }

    /** The date in the given order, or null if there is no such day. A year of two digits is in this century. */
    @Nullable
    LocalDate date(DateOrder reading) {
        int year = fields.get(reading.name().indexOf('Y'));
        int month = fields.get(reading.name().indexOf('M'));
        int day = fields.get(reading.name().indexOf('D'));
        try {
            return year >= 100 && year < 1900 ? null : LocalDate.of(year < 100 ? 2000 + year : year, month, day);
        } catch (DateTimeException _) {
            return null;
        }
    }
}

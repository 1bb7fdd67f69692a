package dev.nowait.files;

import dev.nowait.files.table.ReadOptions;
import dev.nowait.files.table.Words;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The flow-shop literature's files. An instance is a line with the numbers of orders and stages, then the times: as
 * pairs of machine and time for each order (the plain format, OR-Library, Vallada-Ruiz-Framinan), or as a row for each
 * stage (Taillard).
 */
final class BenchmarkFile {
    private static final Pattern PLAIN = Pattern.compile("\\s*+\\d++\\h++\\d++(\\h++\\d++){0,3}\\h*+(\\R|$)");
    private static final Pattern OR_LIBRARY = Pattern.compile("(?im)^\\h*+instance\\h++(\\S++)\\h*+$");
    private static final Pattern TAILLARD = Pattern.compile("(?im)^\\h*+number of jobs, number of machines.*$");
    private static final Pattern NUMBERS = Pattern.compile("\\d[\\d\\h]*+");
    private static final Pattern SPACES = Pattern.compile("\\h+");

    /** One instance's lines; {@code firstLine} counts from 1, for messages. */
    private record Section(String name, int firstLine, List<String> lines) {}

    private BenchmarkFile() {}

    static boolean matches(String text) {
        return PLAIN.matcher(text).lookingAt()
                || TAILLARD.matcher(text).find()
                || (text.contains("+++++") && OR_LIBRARY.matcher(text).find());
    }

    static Batch read(String text, SourceFile source, ReadOptions options) {
        List<Section> sections = sections(text.lines().map(Words::trim).toList(), source.stem());
        List<String> names = sections.stream().map(Section::name).toList();
        if (options.instance() == null && sections.size() > 1) {
            throw new Refusal("the file holds %d instances; choose one with --instance, by name or position from 1: %s"
                    .formatted(sections.size(), String.join(", ", names)));
        }
        Section section =
                sections.get(options.instance() == null ? 0 : Words.pick("--instance", options.instance(), names));
        long[][] times = times(section);
        List<String> stages = IntStream.rangeClosed(1, times[0].length)
                .mapToObj(stage -> "s" + stage)
                .toList();
        List<Order> orders = new ArrayList<>();
        for (long[] row : times) {
            List<Operation> operations = new ArrayList<>();
            for (int stage = 0; stage < row.length; stage++) {
                operations.add(new Operation(stages.get(stage), row[stage], 0));
            }
            orders.add(Order.plain(String.valueOf(orders.size() + 1), operations));
        }
        String lineId = Objects.requireNonNullElse(options.line(), section.name());
        return source.batch(lineId, options.start(), stages, orders);
    }

    private static List<Section> sections(List<String> lines, String stem) {
        List<Section> sections = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            Matcher named = OR_LIBRARY.matcher(lines.get(index));
            if (named.matches()) {
                sections.add(new Section(named.group(1), index + 2, new ArrayList<>()));
            } else if (TAILLARD.matcher(lines.get(index)).matches()) {
                sections.add(new Section(stem + "-" + (sections.size() + 1), index + 2, new ArrayList<>()));
            } else if (!sections.isEmpty()) {
                sections.getLast().lines().add(lines.get(index));
            }
        }
        return sections.isEmpty() ? List.of(new Section(stem, 1, lines)) : sections;
    }

    /** The instance's times, by order and stage. */
    private static long[][] times(Section section) {
        List<long[]> rows = numberRows(section);
        if (rows.isEmpty() || rows.getFirst().length < 2) {
            throw new Refusal("instance " + section.name() + " does not start with its numbers of orders and stages");
        }
        long orders = rows.getFirst()[0];
        long stages = rows.getFirst()[1];
        if (orders < 1 || orders > Limits.OPEN_ORDERS || stages < 1 || stages > Limits.STAGES) {
            throw new Refusal("instance %s has %d orders on %d stages; the limits are 1 to %d orders and 1 to %d stages"
                    .formatted(section.name(), orders, stages, Limits.OPEN_ORDERS, Limits.STAGES));
        }
        boolean taillard = rows.getFirst().length > 2;
        List<long[]> body = rows.subList(1, rows.size());
        long[] numbers = body.stream().flatMapToLong(Arrays::stream).toArray();
        long[][] times = new long[(int) orders][(int) stages];
        // Without Taillard's longer first line, only the shape tells a bare matrix from half a file of pairs.
        boolean byStage = body.size() == stages && orders != stages && orders != 2 * stages;
        if (numbers.length == orders * stages && (taillard || byStage)) {
            for (int index = 0; index < numbers.length; index++) {
                times[index % times.length][index / times.length] = numbers[index];
            }
        } else if (numbers.length == 2 * orders * stages && !taillard) {
            readPairs(section, numbers, times);
        } else {
            throw new Refusal("instance %s has %d orders on %d stages, which takes %d numbers (%s), but %d follow"
                    .formatted(
                            section.name(),
                            orders,
                            stages,
                            (taillard ? 1 : 2) * orders * stages,
                            taillard ? "a row of times for each stage" : "pairs of machine and time for each order",
                            numbers.length));
        }
        return times;
    }

    private static void readPairs(Section section, long[] numbers, long[][] times) {
        long firstMachine = Math.min(numbers[0], 1);
        int next = 0;
        for (int order = 0; order < times.length; order++) {
            for (int stage = 0; stage < times[order].length; stage++, next += 2) {
                if (numbers[next] != firstMachine + stage) {
                    throw new Refusal("instance %s is not a flow shop: order %d has machine %d in place of machine %d"
                            .formatted(section.name(), order + 1, numbers[next], firstMachine + stage));
                }
                times[order][stage] = numbers[next + 1];
            }
        }
    }

    /** Captions and rules may stand around the numbers; a line that starts as a number must be numbers throughout. */
    private static List<long[]> numberRows(Section section) {
        List<long[]> rows = new ArrayList<>();
        for (int index = 0; index < section.lines().size(); index++) {
            String line = section.lines().get(index);
            boolean numeric = !line.isEmpty() && Character.isDigit(line.charAt(0));
            if (numeric && (!rows.isEmpty() || NUMBERS.matcher(line).matches())) {
                int lineNumber = section.firstLine() + index;
                rows.add(SPACES.splitAsStream(line)
                        .mapToLong(word -> number(word, lineNumber))
                        .toArray());
            }
        }
        return rows;
    }

    private static long number(String word, int line) {
        if (word.length() > 12 || !word.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
            throw new Refusal(
                    "line %d: %s is not a whole number of up to 12 digits".formatted(line, Words.quote(word)));
        }
        return Long.parseLong(word);
    }
}

package dev.nowait.line;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs the random properties without a test runner, or one stream alone. */
public final class RandomStreams {
    private static final String USAGE = """
            run [KIND...]      every kind that matches one of these patterns; heeds -Dnowait.streams and -Dnowait.seed
            show KIND SEED     one case's batches and schedules
            shrink KIND SEED   the same, with all left out that its fault does not need
            show FILE, shrink FILE
            Lines that begin with # are comments, so the output can be saved as a FILE. The kinds:""";

    private RandomStreams() {}

    public static void main(String[] args) throws IOException {
        List<String> words = List.of(args);
        String command = words.isEmpty() ? "" : words.get(0);
        boolean passed = false;
        if (command.equals("run")) {
            passed = run(words.subList(1, words.size()));
        } else if (List.of("show", "shrink").contains(command) && (args.length == 2 || args.length == 3)) {
            passed = one(words.subList(1, words.size()), command.equals("shrink"));
        } else {
            System.out.println(USAGE + " " + all().map(RandomProperty::kind).toList());
        }
        System.exit(passed ? 0 : 1);
    }

    private static Stream<RandomProperty> all() {
        return Stream.of(
                        RandomPlantsTest.properties(),
                        RandomExplanationsTest.properties(),
                        RandomTrialsTest.properties(),
                        SimulatedMonthTest.properties())
                .flatMap(Function.identity());
    }

    private static boolean run(List<String> patterns) {
        List<RandomProperty> chosen = all().filter(
                        one -> patterns.isEmpty() || patterns.stream().anyMatch(one.kind()::matches))
                .toList();
        if (chosen.isEmpty()) {
            throw new IllegalArgumentException("no kind matches " + patterns);
        }
        List<String> failures = new ArrayList<>();
        chosen.forEach(property -> failures.addAll(property.run()));
        System.out.println(failures.size() + " failed");
        failures.forEach(failure -> System.out.println(ScheduleText.withClockTimes(failure)));
        return failures.isEmpty();
    }

    private static boolean one(List<String> source, boolean shrink) throws IOException {
        RandomCase one = new RandomCase(source.size() == 2 ? Long.parseLong(source.get(1)) : 0);
        Optional<Fault> fault = source.size() == 2
                ? Fault.of(all().filter(property -> property.kind().equals(source.get(0)))
                        .<Runnable>map(property -> () -> property.test().accept(one))
                        .findAny()
                        .orElseThrow(() -> new IllegalArgumentException("no such kind: " + source.get(0))))
                : BatchStream.read(Files.readString(Path.of(source.get(0)))).faultOn(one.line());
        Optional<TestLine> toShrink = one.lines.stream()
                .filter(line -> shrink && fault.isPresent() && failsAlike(offered(line), line, fault.get()))
                .findFirst();
        if (toShrink.isPresent()) {
            TestLine line = toShrink.get();
            BatchStream small = Shrinker.shrink(offered(line), stream -> failsAlike(stream, line, fault.get()));
            TestLine again = line.fresh().recording();
            print(List.of(again), small.faultOn(again));
        } else {
            print(one.lines, fault);
            if (shrink && fault.isPresent()) {
                System.out.println(
                        "# Not shrunk: the fault is the property's own, and the batches alone do not show it.");
            }
        }
        return fault.isEmpty();
    }

    private static BatchStream offered(TestLine line) {
        return new BatchStream(
                line.exchanges().stream().map(exchange -> exchange.batches).toList());
    }

    private static boolean failsAlike(BatchStream stream, TestLine like, Fault fault) {
        return stream.faultOn(like.fresh()).map(Fault::gist).equals(Optional.of(fault.gist()));
    }

    private static void print(List<TestLine> lines, Optional<Fault> fault) {
        for (TestLine line : lines) {
            if (lines.size() > 1) {
                System.out.println("# Line " + (lines.indexOf(line) + 1) + " of " + lines.size());
            }
            for (TestLine.Exchange exchange : line.exchanges()) {
                System.out.print(BatchStream.text(exchange.batches));
                System.out.println(exchange.schedule == null ? "# no schedule" : ScheduleText.of(exchange.schedule));
                System.out.println();
            }
        }
        fault.map(found -> ScheduleText.withClockTimes(found.toString()))
                .orElse("No fault")
                .lines()
                .forEach(text -> System.out.println("# " + text));
    }
}

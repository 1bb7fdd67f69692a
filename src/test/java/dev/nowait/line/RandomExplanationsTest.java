package dev.nowait.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.line.event.Schedule;
import dev.nowait.why.Cause;
import dev.nowait.why.Cause.Kind;
import dev.nowait.why.Explanation;
import dev.nowait.why.Sentences;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** {@link TestLine#explain} holds every explanation here to the independent validator. */
class RandomExplanationsTest {
    static Stream<RandomProperty> properties() {
        List<String> causes = Stream.of(Kind.values()).map(Kind::name).toList();
        return Stream.of(
                new RandomProperty("why", 120, causes, RandomExplanationsTest::everyOrderIsExplainedByWhatBindsIt),
                new RandomProperty(
                        "wrong-why",
                        15,
                        List.of(),
                        RandomExplanationsTest::theValidatorRefusesExplanationsThatAreALittleWrong));
    }

    @TestFactory
    Stream<DynamicTest> eachPropertyHolds() {
        return properties().map(RandomProperty::asTest);
    }

    private static void everyOrderIsExplainedByWhatBindsIt(RandomCase one) {
        forEachSchedule(one, (line, schedule) -> {
            for (Explanation explanation : line.explain(schedule)) {
                one.covers(RandomCase.REAL);
                explanation.causes().forEach(cause -> one.covers(cause.kind().name()));
                assertThat(Sentences.of(explanation, line.state(), ZoneOffset.UTC))
                        .hasSizeBetween(2, 12)
                        .allMatch(sentence -> sentence.matches("[A-Z\"].*[^ .]\\.") && !sentence.contains("null"));
            }
        });
    }

    private static void theValidatorRefusesExplanationsThatAreALittleWrong(RandomCase one) {
        List<Explanation> refused = new ArrayList<>();
        forEachSchedule(one, (line, schedule) -> {
            for (Explanation right : line.explain(schedule)) {
                for (Explanation wrong : spoilt(right)) {
                    assertThatThrownBy(() -> line.check(schedule, wrong), "%s", wrong)
                            .isInstanceOf(AssertionError.class);
                    refused.add(wrong);
                }
            }
        });
        if (refused.size() > 20) {
            one.covers(RandomCase.REAL);
        }
    }

    private static void forEachSchedule(RandomCase one, BiConsumer<TestLine, Schedule> test) {
        RandomPlant plant =
                new RandomPlant(one.random, List.of(RandomPlant.Kind.values()).get(one.random.nextInt(3)));
        RandomNews news = new RandomNews(one.random, plant);
        TestLine line = one.line(TestLine.BRIEF.withGenerations(3), 0);
        for (int offer = 0; offer < 12; offer++) {
            line.offer(news.next(line.latest())).ifPresent(schedule -> test.accept(line, schedule));
        }
    }

    /** Each differs from the truth in one thing. */
    private static List<Explanation> spoilt(Explanation right) {
        List<Cause> causes = right.causes();
        Cause first = causes.get(0);
        List<Cause> rest = causes.subList(1, causes.size());
        List<List<Cause>> chains = new ArrayList<>();
        chains.add(with(changed(first, first.kind(), first.machine(), 1), rest));
        chains.add(with(changed(first, first.kind(), "elsewhere", 0), rest));
        if (first.kind() == Kind.ORDER
                && !causes.get(causes.size() - 1).orderId().equals(first.orderId())) {
            chains.add(List.of(changed(first, Kind.UNHINDERED, first.machine(), 0)));
        }
        if (first.kind() == Kind.RELEASE) {
            chains.add(List.of(changed(first, Kind.MAX_EARLY, first.machine(), 0)));
        }
        if (first.kind() == Kind.CHANGEOVER
                || (first.holder() != null && !first.holder().orderId().equals(first.orderId()))) {
            chains.add(rest);
        }
        List<Explanation> spoilt = new ArrayList<>(chains.stream()
                .map(chain -> with(right, chain, right.lateOnEmptyLine()))
                .toList());
        spoilt.add(with(right, causes, !right.lateOnEmptyLine()));
        return spoilt;
    }

    private static Cause changed(Cause cause, Kind kind, String machine, long laterBy) {
        return new Cause(
                kind,
                cause.orderId(),
                cause.operation(),
                cause.stage(),
                machine,
                cause.from(),
                cause.until().plusSeconds(laterBy),
                cause.binds(),
                kind == Kind.ORDER ? cause.holder() : null);
    }

    private static List<Cause> with(Cause first, List<Cause> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    private static Explanation with(Explanation right, List<Cause> causes, boolean lateOnEmptyLine) {
        return new Explanation(
                right.orderId(),
                right.end(),
                right.dueAt(),
                right.lateSeconds(),
                right.emptyLineEnd(),
                lateOnEmptyLine,
                causes,
                right.otherMachines());
    }
}

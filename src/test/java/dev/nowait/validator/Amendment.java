package dev.nowait.validator;

import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What an order may become when it is sent again. {@link AmendmentCheck} holds a schedule to the result. */
record Amendment(Entry entry, Order sent, Rules rules) {
    private static final int NEW = -1;

    /** An operation of the merged order, and the step that it had. */
    private record Step(Operation operation, int was, Phase phase) {}

    /** An order that has not started is taken as it is sent. */
    List<Entry> ofWaiting() {
        List<Phase> phases = Collections.nCopies(old().size(), Phase.AHEAD);
        return Matching.all(old(), sent.operations(), phases).stream()
                .map(pairs -> entry.amendedTo(sent, pairs))
                .toList();
    }

    List<Entry> ofStarted(List<Phase> phases) {
        List<Entry> outcomes = new ArrayList<>();
        for (Map<Integer, Integer> pairs : Matching.all(old(), sent.operations(), phases)) {
            for (List<Step> steps : merges(pairs, phases)) {
                Entry merged = merged(steps);
                boolean fits = rules.fits(merged.order);
                if (fits) {
                    outcomes.add(merged);
                }
                if (!fits) {
                    outcomes.add(keepingOnlyItsStart(pairs));
                }
            }
        }
        return outcomes;
    }

    /** The rules leave open whether a begun operation takes a new offset, and where a left-out one is listed. */
    private Set<List<Step>> merges(Map<Integer, Integer> pairs, List<Phase> phases) {
        Set<List<Step>> merges = new LinkedHashSet<>();
        for (boolean newOffsets : List.of(false, true)) {
            for (boolean newFirst : List.of(false, true)) {
                merges.add(merge(pairs, phases, newOffsets, newFirst));
            }
        }
        return merges;
    }

    /** @param newFirst new operations go ahead of a left-out branch, or of a left-out later stage of a flow line */
    private List<Step> merge(Map<Integer, Integer> pairs, List<Phase> phases, boolean newOffsets, boolean newFirst) {
        List<Operation> given = sent.operations();
        List<Step> steps = new ArrayList<>();
        int next = 0;
        for (int was = 0; was < old().size(); was++) {
            Operation before = old().get(was);
            Phase phase = phases.get(was);
            Integer pair = pairs.get(was);
            if (pair != null) {
                given.subList(next, pair).forEach(added -> steps.add(new Step(added, NEW, Phase.AHEAD)));
                Operation after = given.get(pair);
                Operation begun = newOffsets ? after : withOffsetOf(before, after);
                boolean waitIsOver = Rules.follows(entry.order, was + 1) && phases.get(was + 1) != Phase.AHEAD;
                Operation ended = waitIsOver ? before : withWaitOf(after, before);
                steps.add(new Step(phase == Phase.ENDED ? ended : phase == Phase.BEGUN ? begun : after, was, phase));
                next = pair + 1;
            } else if (phase != Phase.AHEAD) {
                while (newFirst
                        && next < given.size()
                        && !pairs.containsValue(next)
                        && goesAhead(given.get(next), before)) {
                    steps.add(new Step(given.get(next++), NEW, Phase.AHEAD));
                }
                steps.add(new Step(before, was, phase));
            }
        }
        given.subList(next, given.size()).forEach(added -> steps.add(new Step(added, NEW, Phase.AHEAD)));
        return steps;
    }

    private boolean goesAhead(Operation added, Operation leftOut) {
        List<String> stages = rules.setup.stages();
        return rules.flexible
                ? leftOut.offsetSeconds() != null
                : stages.indexOf(added.stage()) < stages.indexOf(leftOut.stage());
    }

    private Entry merged(List<Step> listed) {
        List<Step> steps = new ArrayList<>(listed);
        for (int index = steps.size() - 1; index >= 0; index--) {
            if (steps.get(index).was == NEW && precedesBegunWork(steps, index)) {
                steps.remove(index);
            }
        }
        Map<Integer, Integer> moves = new HashMap<>();
        for (int index = 0; index < steps.size(); index++) {
            moves.put(steps.get(index).was, index);
        }
        Entry next = entry.amendedTo(with(steps.stream().map(Step::operation).toList()), moves);
        next.sent = sent;
        next.owesWarning |= steps.size() < listed.size();
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            if (step.phase != Phase.AHEAD) {
                // An earlier amendment may have changed it before it ended.
                next.kept.put(index, entry.amended ? Phase.BEGUN : step.phase);
            }
            if (step.phase == Phase.ENDED) {
                next.leaves.put(index, harderToCleanAfter(step));
                next.familyChanged |= !rules.setup.changeovers().stream().allMatch(one -> one.seconds() == 0)
                        && !Rules.family(sent).equals(Rules.family(entry.order));
            }
        }
        return next;
    }

    private boolean precedesBegunWork(List<Step> steps, int index) {
        List<String> stages = rules.setup.stages();
        int stage = stages.indexOf(steps.get(index).operation.stage());
        boolean upstream = !rules.flexible
                && steps.stream()
                        .anyMatch(step -> step.phase != Phase.AHEAD && stages.indexOf(step.operation.stage()) >= stage);
        return upstream
                || steps.stream()
                        .skip(index + 1L)
                        .takeWhile(later -> later.operation.offsetSeconds() == null)
                        .anyMatch(later -> later.phase != Phase.AHEAD);
    }

    private Set<String> harderToCleanAfter(Step step) {
        String family = Rules.family(sent);
        String stage = step.operation.stage();
        if (family.equals(Rules.family(entry.order))) {
            return entry.familiesLeftBy(step.was);
        }
        Set<String> left = new HashSet<>();
        for (String former : entry.familiesLeftBy(step.was)) {
            left.add(
                    !former.equals(Rules.NO_FAMILY)
                                    && rules.longestOutOf(stage, former) > rules.longestOutOf(stage, family)
                            ? former
                            : family);
        }
        return left;
    }

    private Entry keepingOnlyItsStart(Map<Integer, Integer> pairs) {
        Entry next = entry.amendedTo(sent, pairs);
        next.told = entry.told.ofTheStartAlone(next.told);
        next.takenAsSent = next.owesWarning = true;
        return next;
    }

    private List<Operation> old() {
        return entry.order.operations();
    }

    private Order with(List<Operation> operations) {
        return new Order(
                sent.id(),
                sent.family(),
                sent.releaseAt(),
                sent.dueAt(),
                sent.weight(),
                operations,
                sent.runNext(),
                sent.attributes());
    }

    private static Operation withOffsetOf(Operation before, Operation after) {
        return new Operation(
                after.stage(),
                after.seconds(),
                after.transferSeconds(),
                after.machines(),
                after.maxSeconds(),
                after.maxWaitSeconds(),
                before.offsetSeconds());
    }

    private static Operation withWaitOf(Operation after, Operation before) {
        return new Operation(
                before.stage(),
                before.seconds(),
                after.transferSeconds(),
                before.machines(),
                before.maxSeconds(),
                after.maxWaitSeconds(),
                before.offsetSeconds());
    }
}

package dev.nowait.line.replan;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Warnings;
import dev.nowait.line.replay.Plan;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Timeline;
import dev.nowait.shop.Use;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Warns of changeovers that the set-up lists, and that the plan passes over although the plant is likely to want them. */
final class ChangeoverAdvice {
    /** The families in one room that are held against each other. */
    private static final int MOST_FAMILIES = 100;

    private final Plan plan;
    private final Equipment equipment;
    private final Warnings warnings;

    ChangeoverAdvice(Plan plan, Warnings warnings) {
        this.plan = plan;
        this.warnings = warnings;
        equipment = plan.shop().equipment();
    }

    void give(List<Changeover> changeovers) {
        Set<String> families = new TreeSet<>();
        for (Timeline timeline : plan.timelines().all()) {
            List<Use> uses = usesThatMatter(timeline);
            for (Use use : uses) {
                if (use.family() != null && (isOpen(use) || equipment.changesOver(timeline.machine()))) {
                    families.add(use.family());
                }
            }
            if (timeline.isRoom()) {
                onRoom(timeline.machine(), uses);
            }
        }
        onSpellings(families, changeovers);
    }

    /** Those of the open orders, and the last of any other. */
    private List<Use> usesThatMatter(Timeline timeline) {
        List<Use> uses = new ArrayList<>();
        Use lastClosed = null;
        for (Use use : timeline.uses()) {
            if (isOpen(use)) {
                uses.add(use);
            } else {
                lastClosed = use;
            }
        }
        if (lastClosed != null) {
            uses.add(0, lastClosed);
        }
        return uses;
    }

    /** A family misses a rule that spells it with other capitals or spaces, unless another rule says the same of it. */
    private void onSpellings(Set<String> families, List<Changeover> changeovers) {
        Map<String, List<String>> spellings = families.stream().collect(Collectors.groupingBy(ChangeoverAdvice::key));
        Set<List<String>> pairs = new HashSet<>();
        changeovers.forEach(entry -> pairs.add(List.of(entry.stage(), entry.from(), entry.to())));
        Map<String, List<String>> alike = new HashMap<>();
        Map<String, String> missed = new TreeMap<>();
        for (Changeover entry : changeovers) {
            for (String named : List.of(entry.from(), entry.to())) {
                for (String family :
                        alike.computeIfAbsent(named, unseen -> spellings.getOrDefault(key(named), List.of()))) {
                    String from = entry.from().equals(named) ? family : entry.from();
                    if (!pairs.contains(List.of(entry.stage(), from, entry.to().equals(named) ? family : entry.to()))) {
                        missed.putIfAbsent(family, named);
                    }
                }
            }
        }
        missed.forEach((family, named) -> warnings.add("Family " + quote(family) + " is spelt " + quote(named)
                + " in the changeovers, which therefore do not apply to it."));
    }

    private static String key(String family) {
        return Normalizer.normalize(family, Normalizer.Form.NFKC).strip().toUpperCase(Locale.ROOT);
    }

    /** A room is never changed over, so one family may follow another there, or lie beside it. */
    private void onRoom(String room, List<Use> uses) {
        Map<Optional<String>, Use> firstIn = new LinkedHashMap<>();
        Map<List<Object>, Use> lastOut = new LinkedHashMap<>();
        for (Use use : uses) {
            Optional<String> family = Optional.ofNullable(use.family());
            firstIn.merge(family, use, (one, other) -> one.start() <= other.start() ? one : other);
            if (isOpen(use) && use.end() > plan.shop().planStart()) {
                lastOut.put(List.of(family, use.placed().stage()), use);
            }
        }
        for (Use later : lastOut.values().stream().limit(MOST_FAMILIES).toList()) {
            for (Use earlier : firstIn.values().stream().limit(MOST_FAMILIES).toList()) {
                if (earlier.order() != later.order()
                        && earlier.start() < later.end()
                        && equipment.changeover(later.placed().stage(), earlier.family(), later.family()) > 0) {
                    warnings.add("Machine " + quote(room)
                            + " holds several orders at a time, so no changeover is planned on it,"
                            + " though the set-up has one from " + name(earlier) + " to " + name(later) + ".");
                    return;
                }
            }
        }
    }

    private static String name(Use use) {
        return use.family() == null ? "no family" : quote(use.family());
    }

    private boolean isOpen(Use use) {
        return use.order() != Use.FORGOTTEN && plan.lots().get(use.order()).isOpen();
    }
}

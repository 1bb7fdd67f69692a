package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.state.Rules;
import dev.nowait.line.state.Rules.KeptDowntime;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Replaces a line's set-up, and says what went with the old one: a sender that leaves a rule out seldom means to. */
final class SetupChange {
    private static final int NAMED = 3;

    private final Book book;
    private final LineSetup was;
    private final LineSetup next;
    private final Equipment equipment;

    private SetupChange(Book book, LineSetup next) {
        this.book = book;
        this.next = next;
        was = book.rules.setup();
        equipment = next.equipment();
    }

    static void apply(Book book, LineSetup next, long asOf) {
        boolean first = book.rules.setup().stages().isEmpty();
        if (!book.rules.differsFrom(next)) {
            book.rules =
                    new Rules(book.rules.setup(), Math.max(asOf, book.rules.setupAt()), book.rules.downtimes(), false);
            return;
        }
        SetupChange change = new SetupChange(book, next);
        List<KeptDowntime> kept = book.rules.downtimes();
        if (!first) {
            kept = change.keptDowntimes();
            change.warnOfLostRules();
            change.warnOfSettings();
        }
        book.rules = new Rules(next, asOf, kept, false);
        book.equipment = change.equipment;
        book.lastUses.keySet().removeIf(machine -> change.equipment.machineIndex(machine) < 0);
    }

    /**
     * What has passed of a downtime did happen, though a sender may no longer list it or its machine. One that it lists
     * anew is corrected.
     */
    private List<KeptDowntime> keptDowntimes() {
        List<KeptDowntime> kept = new ArrayList<>();
        List<KeptDowntime> ending = new ArrayList<>();
        for (KeptDowntime each : book.rules.downtimes()) {
            boolean stays = each.id() != null
                    && equipment.has(each.downtime().stage(), each.downtime().machine());
            (stays ? kept : ending).add(each);
        }
        Set<Downtime> listed = new HashSet<>(next.downtimes());
        for (Downtime downtime : was.downtimes()) {
            if (!listed.contains(downtime)) {
                ending.add(new KeptDowntime(null, downtime, book.rules.setupAt()));
            }
        }
        ending.removeIf(each -> isCorrected(each.downtime()));
        List<String> dropped = new ArrayList<>();
        Instant now = Instant.ofEpochSecond(book.clock.now());
        for (KeptDowntime each : ending) {
            Downtime downtime = each.downtime();
            if (downtime.end().isAfter(now)) {
                dropped.add(describe(downtime));
                downtime = downtime.endingAt(now);
            }
            if (downtime.start().isBefore(downtime.end())) {
                kept.add(new KeptDowntime(null, downtime, each.changedAt()));
            }
        }
        warnOfDropped(dropped, "downtime");
        return kept;
    }

    private boolean isCorrected(Downtime old) {
        return next.downtimes().stream()
                .anyMatch(downtime -> downtime.start().isBefore(old.end())
                        && !downtime.end().isBefore(old.start())
                        && (downtime.end().isAfter(old.start())
                                || downtime.start().equals(old.start()))
                        && Objects.equals(downtime.stage(), old.stage())
                        && Objects.equals(downtime.machine(), old.machine()));
    }

    private static String describe(Downtime downtime) {
        return owner(downtime.stage(), downtime.machine()) + " from " + downtime.start();
    }

    private static String owner(@Nullable String stage, @Nullable String machine) {
        return machine != null ? quote(machine) : stage != null ? quote(stage) : "the line";
    }

    private void warnOfLostRules() {
        Set<List<String>> pairs = new HashSet<>();
        next.changeovers().forEach(entry -> pairs.add(List.of(entry.stage(), entry.from(), entry.to())));
        warnOfDropped(
                was.changeovers().stream()
                        .filter(entry -> entry.seconds() > 0
                                && !pairs.contains(List.of(entry.stage(), entry.from(), entry.to())))
                        .map(entry ->
                                quote(entry.from()) + " to " + quote(entry.to()) + " on stage " + quote(entry.stage()))
                        .toList(),
                "changeover");
        Set<String> withShifts = next.shifts().stream()
                .map(shift -> owner(shift.stage(), shift.machine()))
                .collect(Collectors.toSet());
        warnOfDropped(
                was.shifts().stream()
                        .map(shift -> owner(shift.stage(), shift.machine()))
                        .filter(owner -> !withShifts.contains(owner))
                        .map(owner -> "of " + owner)
                        .toList(),
                "shift");
        warnOfDropped(
                book.equipment.machines().stream()
                        .filter(machine -> equipment.machineIndex(machine.name()) < 0
                                && machine.stages().stream().anyMatch(stage -> equipment.stageIndex(stage) >= 0))
                        .map(machine -> quote(machine.name())
                                + (book.equipment.changesOver(machine.name())
                                        ? ", whose last family no other machine inherits"
                                        : ""))
                        .toList(),
                "machine");
    }

    private void warnOfDropped(List<String> dropped, String thing) {
        if (!dropped.isEmpty()) {
            List<String> named = dropped.stream().distinct().limit(NAMED + 1).toList();
            book.warnings.add("The new set-up drops " + Phrases.count(dropped.size(), thing) + ": "
                    + String.join("; ", named.subList(0, Math.min(NAMED, named.size())))
                    + (named.size() > NAMED ? "; and more." : "."));
        }
    }

    private void warnOfSettings() {
        warnIfChanged("the objective", was.objective(), next.objective());
        warnIfChanged("the tracking", was.tracking(), next.tracking());
        warnIfChanged("the zone", was.zone(), next.shifts().isEmpty() ? was.zone() : next.zone());
        warnIfChanged("freezeSeconds", was.freezeSeconds(), next.freezeSeconds() == 0 ? 0 : was.freezeSeconds());
        warnIfChanged(
                "moveCostSeconds", was.moveCostSeconds(), next.moveCostSeconds() == 0 ? 0 : was.moveCostSeconds());
        warnIfChanged(
                "maxEarlySeconds",
                was.maxEarlySeconds(),
                next.maxEarlySeconds() == null ? null : was.maxEarlySeconds());
    }

    private void warnIfChanged(String setting, @Nullable Object from, @Nullable Object to) {
        if (!Objects.equals(from, to)) {
            book.warnings.add("The new set-up changes " + setting + " from " + Objects.toString(from, "none") + " to "
                    + Objects.toString(to, "none") + ".");
        }
    }
}

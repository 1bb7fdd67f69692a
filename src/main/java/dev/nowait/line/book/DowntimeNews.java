package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.state.Rules.KeptDowntime;
import dev.nowait.shop.Downtime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Enters the downtimes that a batch sends without the set-up. */
final class DowntimeNews {
    private DowntimeNews() {}

    static void enter(Book book, List<NamedDowntime> downtimes, long asOf, Snapshot snapshot) {
        if (downtimes.isEmpty()) {
            return;
        }
        List<KeptDowntime> all = new ArrayList<>();
        Map<String, KeptDowntime> byId = new LinkedHashMap<>();
        for (KeptDowntime kept : book.rules.downtimes()) {
            if (kept.id() == null) {
                all.add(kept);
            } else {
                byId.put(kept.id(), kept);
            }
        }
        for (NamedDowntime named : downtimes) {
            Downtime downtime = named.downtime();
            KeptDowntime known = byId.get(named.id());
            if (known == null && downtime.start().equals(downtime.end())) {
                book.warnings.add("Downtime " + quote(named.id()) + " is not known, so its removal changes nothing.");
            }
            if (known == null
                    || !snapshot.wouldUndo(
                            known.changedAt(), !downtime.equals(known.downtime()), "downtime " + quote(named.id()))) {
                byId.put(named.id(), new KeptDowntime(named.id(), downtime, asOf));
            }
        }
        FieldCheck.count("downtimes", byId.size(), Limits.DOWNTIMES, "downtimes");
        all.addAll(byId.values());
        book.rules = book.rules.withDowntimes(all);
    }
}

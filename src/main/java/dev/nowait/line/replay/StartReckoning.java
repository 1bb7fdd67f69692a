package dev.nowait.line.replay;

import dev.nowait.line.event.Tracking;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.line.state.StepMatch;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Routing;
import dev.nowait.shop.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/** Works out when the orders started whose reports show that they have, but not when. */
final class StartReckoning {
    /** A completed order is held against so many of those that were on the line with it. */
    private static final int MOST_FOLLOWERS = 32;

    /** An order that ran without a hitch from {@code start}, and is still open or was completed at {@code until}. */
    private record Run(int index, Routing routing, long start, long until) {}

    /** The start that each lot's reports give or imply. */
    private final long[] implied;

    /** If a lot is placed to start before this time, that start is assumed instead. */
    private final long[] assumedBefore;

    /** As far as an assumed start may slide, and still leave time for what was reported. */
    private final long[] latest;

    StartReckoning(List<Lot> lots, Facts facts) {
        latest = new long[lots.size()];
        implied = new long[lots.size()];
        assumedBefore = new long[lots.size()];
        Arrays.fill(assumedBefore, Long.MIN_VALUE);
        BitSet guessed = new BitSet();
        boolean news = false;
        for (int index = 0; index < lots.size(); index++) {
            Lot lot = lots.get(index);
            Reports reports = lot.reports();
            Long reported = reports.of(0).start();
            news |= lot.isNewlyReported() && reports.showStart();
            if (reported != null) {
                implied[index] = reported;
            } else if (reports.showStart()) {
                Span first = firstReport(lot);
                implied[index] = lot.isNewlyReported() ? first.start() : lot.start();
                latest[index] = Math.max(lot.start(), first.start());
                assumedBefore[index] = reports.waiting()
                        ? Long.MIN_VALUE
                        : Math.min(
                                first.end() + (lot.start() < facts.clock().publishedStart() ? 1 : 0),
                                facts.clock().followedUntil());
                boolean counted = lot.start() >= assumedBefore[index]
                        || facts.rules().setup().tracking() == Tracking.REPORTS;
                guessed.set(index, reports.operations().isEmpty() && counted);
            }
        }
        if (news && !guessed.isEmpty() && facts.equipment().isFlowLine()) {
            keepAhead(lots, guessed, facts);
        }
    }

    /** One that is assumed to have started before its first report keeps that start. */
    long startOf(int index, Lot lot) {
        return lot.start() < assumedBefore[index] ? Math.min(lot.start(), latest[index]) : implied[index];
    }

    /** From the start that the earliest report implies, to that report's time. */
    private static Span firstReport(Lot lot) {
        Placement laidOut = lot.laidOut(0, false);
        String[] machines = new String[lot.routing().steps()];
        for (int step = 0; step < machines.length; step++) {
            machines[step] = Objects.requireNonNullElse(
                    lot.reports().of(step).machine(), laidOut.get(step).machine());
        }
        Placement unhindered = lot.routing().unhindered(0, machines);
        long time = Objects.requireNonNullElse(lot.reports().completedAt(), Long.MAX_VALUE);
        long offset = unhindered.end();
        for (Map.Entry<Integer, OfOperation> entry : lot.reports().operations().entrySet()) {
            OfOperation report = entry.getValue();
            if (report.firstTime() < time) {
                PlacedOperation placed = unhindered.get(entry.getKey());
                time = report.firstTime();
                offset = report.start() != null ? placed.start() : placed.end();
            }
        }
        return new Span(time - offset, time);
    }

    /**
     * On a flow line nothing overtakes. Say A, of 20 seconds, is reported complete at 45, while N has been on the line
     * since 10. Counting back would put A into the mixer at 25, behind N, and hide the cleaning that N calls for. But N
     * had yet to leave a stage that A had passed, so A was ahead of it on all of them.
     */
    private void keepAhead(List<Lot> lots, BitSet guessed, Facts facts) {
        List<Run> runs = new ArrayList<>();
        for (int index = 0; index < lots.size(); index++) {
            Lot lot = lots.get(index);
            boolean reported = lot.reports().showStart();
            if (lot.reports().cancelledAt() == null
                    && (reported
                            || (lot.mayFollowPlan()
                                    && lot.start() < facts.clock().followedUntil()))) {
                runs.add(new Run(index, lot.routing(), reported ? startOf(index, lot) : lot.start(), lot.leftAt()));
            }
        }
        runs.sort(Comparator.comparingLong(Run::until).reversed());
        NavigableSet<Run> later = new TreeSet<>(Comparator.comparingLong((Run run) -> run.start + run.routing.length())
                .thenComparingInt(Run::index));
        for (Run run : runs) {
            long start = run.start;
            if (guessed.get(run.index)) {
                Run endsThen = new Run(Integer.MAX_VALUE, run.routing, run.until - run.routing.length(), 0);
                for (Run other :
                        later.tailSet(endsThen).stream().limit(MOST_FOLLOWERS).toList()) {
                    start = other.until > run.until
                            ? Math.min(start, latestStartAhead(run, other, facts.equipment()))
                            : start;
                }
                implied[run.index] = start;
                assumedBefore[run.index] = Long.MIN_VALUE;
            }
            later.add(new Run(run.index, run.routing, start, run.until));
        }
    }

    private static long latestStartAhead(Run run, Run other, Equipment equipment) {
        Order order = run.routing.order();
        int[] shared = StepMatch.of(other.routing.order(), order);
        long latest = Long.MAX_VALUE;
        boolean wasAhead = false;
        for (int step = 0; step < shared.length; step++) {
            if (shared[step] != StepMatch.NONE) {
                String stage = run.routing.claim(step).stage();
                long changeover = equipment.changeover(
                        stage, order.family(), other.routing.order().family());
                latest = Math.min(
                        latest, other.start + other.routing.entry(shared[step]) - changeover - run.routing.exit(step));
                wasAhead |= other.start + other.routing.exit(shared[step]) > run.until;
            }
        }
        return wasAhead ? latest : Long.MAX_VALUE;
    }
}

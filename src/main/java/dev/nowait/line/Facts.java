package dev.nowait.line;

import dev.nowait.line.event.LineSetup;
import java.util.List;

/**
 * What a replan takes as given.
 *
 * @param planStart in epoch seconds
 * @param followsPlan whether the changeovers of the latest schedule are taken to have begun on time
 */
record Facts(LineSetup setup, long planStart, List<OpenOrder> orders, List<LastRun> lastRuns, boolean followsPlan) {}

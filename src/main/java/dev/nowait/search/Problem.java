package dev.nowait.search;

import dev.nowait.shop.Goal;
import dev.nowait.shop.Job;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Routing;
import dev.nowait.shop.Timelines;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a search is asked: to place the free orders around the fixed work.
 *
 * @param routings the free orders, in order of arrival. Their indices stand for them
 * @param previous the placements of those that the last plan held, in its order. On a flexible line they all fit
 */
public record Problem(Timelines fixed, List<Routing> routings, Map<Integer, Placement> previous, Goal goal) {
    List<Job> jobs() {
        List<Job> jobs = new ArrayList<>(routings.size());
        for (Routing routing : routings) {
            jobs.add(fixed.shop().job(routing));
        }
        return jobs;
    }
}

package dev.nowait.bench.kafka;

import java.util.List;

/** One measurement, on topics and workers of its own. */
interface Scenario {
    List<Figure> measure(Site site) throws InterruptedException;
}

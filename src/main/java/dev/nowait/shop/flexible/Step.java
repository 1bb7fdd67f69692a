package dev.nowait.shop.flexible;

import dev.nowait.shop.Lag;
import dev.nowait.shop.Routing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A claim and its one lag, as the fitter reads them. A choice is an index into the services that may do it. Immutable. */
public final class Step {
    final Service[] services;

    /** Whether its lag counts from the end of the step before it; if not, from the job's start. */
    final boolean follows;

    final long leastLag;
    final long mostLag;

    /** The least and the most time from the job's start to this step's. */
    final long soonest;

    final long latest;
    private final long[] seconds;
    private final long stretchLimit;

    Step(Routing routing, int index, Service[] services, long latest) {
        this.services = services;
        this.latest = latest;
        Lag lag = index == 0 ? new Lag(0, false, 0, 0) : routing.lags(index).get(0);
        follows = lag.fromEnd();
        leastLag = lag.least();
        mostLag = lag.most();
        soonest = routing.entry(index);
        stretchLimit = routing.claim(index).stretched(0);
        long[] each = new long[services.length];
        boolean alike = true;
        for (int choice = 0; choice < each.length; choice++) {
            each[choice] = routing.claim(index).seconds(choice);
            alike &= each[choice] == each[0];
        }
        seconds = alike ? new long[] {each[0]} : each;
    }

    private Step(Step other, Service[] services, long[] seconds) {
        this.services = services;
        this.seconds = seconds;
        follows = other.follows;
        leastLag = other.leastLag;
        mostLag = other.mostLag;
        soonest = other.soonest;
        latest = other.latest;
        stretchLimit = other.stretchLimit;
    }

    /** This step with other services, less those that are replaced by null. */
    Step with(Function<Service, @Nullable Service> replacement) {
        Service[] kept = new Service[services.length];
        long[] keptSeconds = new long[services.length];
        int count = 0;
        for (int choice = 0; choice < services.length; choice++) {
            Service service = replacement.apply(services[choice]);
            if (service != null) {
                kept[count] = service;
                keptSeconds[count++] = seconds(choice);
            }
        }
        return new Step(this, Arrays.copyOf(kept, count), Arrays.copyOf(keptSeconds, count));
    }

    /** The choice that uses this machine, or -1. */
    int choiceOf(int machine) {
        int choice = services.length - 1;
        while (choice >= 0 && services[choice].machine() != machine) {
            choice--;
        }
        return choice;
    }

    public int choices() {
        return services.length;
    }

    public Service service(int choice) {
        return services[choice];
    }

    public BitSet machines() {
        BitSet machines = new BitSet();
        for (Service service : services) {
            machines.set(service.machine());
        }
        return machines;
    }

    public long seconds(int choice) {
        return seconds[seconds.length == 1 ? 0 : choice];
    }

    public long longest(int choice) {
        return Math.max(seconds(choice), stretchLimit);
    }
}

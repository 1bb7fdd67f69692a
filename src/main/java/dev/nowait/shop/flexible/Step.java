package dev.nowait.shop.flexible;

import dev.nowait.shop.Operation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An operation in numbers. A choice is an index into the services that may do it. Immutable. */
public final class Step {
    /** The offset of a step that follows the one before it. */
    static final long FOLLOWS = -1;

    final Service[] services;
    final long transfer;
    final long maxWait;
    final long offset;

    /** The least and the most time from the job's start to this step's. */
    final long soonest;

    final long latest;

    private final long @Nullable [] ownSeconds;
    private final long seconds;
    private final long maxSeconds;

    Step(Operation operation, Service[] services, long soonest, long latest) {
        this.services = services;
        this.soonest = soonest;
        this.latest = latest;
        transfer = operation.transferSeconds();
        maxWait = operation.maxWaitSeconds();
        offset = operation.offsetSeconds() == null ? FOLLOWS : operation.offsetSeconds();
        seconds = operation.seconds();
        maxSeconds = operation.maxSeconds() == null ? 0 : operation.maxSeconds();
        long[] own = operation.machines().isEmpty() ? null : new long[services.length];
        for (int choice = 0; own != null && choice < own.length; choice++) {
            own[choice] =
                    Objects.requireNonNullElse(operation.machines().get(choice).seconds(), seconds);
        }
        ownSeconds = own;
    }

    private Step(Step other, Service[] services, long[] ownSeconds) {
        this.services = services;
        this.ownSeconds = ownSeconds;
        soonest = other.soonest;
        latest = other.latest;
        transfer = other.transfer;
        maxWait = other.maxWait;
        offset = other.offset;
        seconds = other.seconds;
        maxSeconds = other.maxSeconds;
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

    long seconds(int choice) {
        return ownSeconds == null ? seconds : ownSeconds[choice];
    }

    long longest(int choice) {
        return Math.max(seconds(choice), maxSeconds);
    }
}

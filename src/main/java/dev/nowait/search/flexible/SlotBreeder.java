package dev.nowait.search.flexible;

import dev.nowait.search.genetic.Breeder;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import java.util.SplittableRandom;

/** Makes a flexible line's plans by crossover or from one parent, then anneals them. */
final class SlotBreeder implements Breeder<SlotPlan> {
    private final FlexibleSpecies species;
    private final SplittableRandom random;
    private final Guide guide;
    private final SlotPlan mother;
    private final SlotPlan father;
    private final SlotPlan child;
    private final ListDecoder decoder;
    private final LocalSearch search;
    private final boolean[] inherited;

    private final int size;
    private Slot[] incumbent;

    SlotBreeder(FlexibleSpecies species, SplittableRandom random) {
        this.species = species;
        this.random = random;
        FlexibleInstance instance = species.instance;
        size = instance.size();
        guide = new Guide(instance, Tuning.FLOWTIME_RATE);
        guide.follow(species.firstValue);
        incumbent = species.baseline;
        mother = species.newIndividual();
        father = species.newIndividual();
        child = species.newIndividual();
        decoder = new ListDecoder(instance, species.budget);
        MovedJobs moved = species.moved.forAnotherThread();
        search = species.pushes
                ? new Pusher(instance, guide, moved, child, random)
                : new Annealer(instance, guide, moved, decoder, child, random);
        inherited = new boolean[size];
    }

    @Override
    public SlotPlan mother() {
        return mother;
    }

    @Override
    public SlotPlan father() {
        return father;
    }

    @Override
    public SlotPlan child() {
        return child;
    }

    @Override
    public void found() {
        if (species.spentBefore > 0) {
            adopt(incumbent);
            return;
        }
        new Dispatcher(species.instance, guide, decoder, species.budget).build(child, Tuning.FOUNDER_NOISE, random);
        anneal(0);
    }

    @Override
    public void adoptBaseline() {
        adopt(species.baseline);
    }

    @Override
    public void adoptIncumbent() {
        adopt(incumbent);
    }

    private void adopt(Slot[] slots) {
        child.take(slots);
        System.arraycopy(SlotPlan.byStart(slots), 0, child.list, 0, size);
        decoder.decode(child.list, size, child.slots);
        anneal(1);
    }

    @Override
    public void breed(double progress) {
        child.copyFrom(mother);
        decoder.decode(child.list, size, child.slots);
        if (size > 2 && guide.isMakespan() && random.nextDouble() < Tuning.CROSSOVER_RATE) {
            cross(1 + random.nextInt(size - 2));
        }
        anneal(progress);
    }

    /** The mother's first jobs keep their slots, and the others follow in the father's order. */
    private void cross(int kept) {
        for (int place = size - 1; place >= kept; place--) {
            int job = child.list[place];
            decoder.timetable.remove(species.instance.tasks().get(job), child.slots[job]);
            inherited[job] = true;
        }
        boolean sound = true;
        for (int place = kept; sound && place < size; place++) {
            int job = child.list[place];
            sound = decoder.timetable.hasChangeoversBehind(
                    species.instance.tasks().get(job), child.slots[job]);
        }
        int place = kept;
        for (int job : father.list) {
            if (inherited[job]) {
                inherited[job] = false;
                child.list[place++] = job;
            }
        }
        decoder.decode(child.list, sound ? kept : 0, child.slots);
    }

    private void anneal(double progress) {
        search.run(species.fitsPerChild, species.spentBefore + (1 - species.spentBefore) * progress, species.budget);
    }

    /** Runs in the thread's turn at the population, so it is also where the thread hears of the others' progress. */
    @Override
    public void offerChild() {
        species.incumbent.offer(search.best());
        incumbent = species.incumbent.plan();
        species.guide.follow(species.incumbent.value());
        guide.follow(species.incumbent.value());
    }

    @Override
    public long movesPriced() {
        return search.movesPriced();
    }
}

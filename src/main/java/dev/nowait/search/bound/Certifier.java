package dev.nowait.search.bound;

import static dev.nowait.shop.Feature.CHANGEOVERS;
import static dev.nowait.shop.Feature.FLOWTIME;
import static dev.nowait.shop.Feature.MAKESPAN;
import static dev.nowait.shop.Feature.STOPS;

import dev.nowait.search.flow.BestSequence;
import dev.nowait.search.flow.FlowProblem;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.search.run.Incumbent;
import dev.nowait.search.run.Prover;
import dev.nowait.shop.Feature;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import dev.nowait.shop.flexible.FlexibleInstance;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Raises the incumbent's bound by the methods that hold for the problem, in two rounds: a first soon after the start,
 * which settles small books at once, and a second when the genetic algorithm has a plan worth proving.
 */
public final class Certifier implements Prover {
    /** What a proof takes at most, beside the matrices. */
    public static final long MOST_PROOF_BYTES = 80_000_000;

    private final List<Bound> methods = new ArrayList<>();
    private final Incumbent<?> incumbent;
    private final Budget budget;
    private final double share;
    private int rounds;

    private Certifier(int jobs, Incumbent<?> incumbent, Budget budget, int threads) {
        this.incumbent = incumbent;
        this.budget = budget;
        share = Math.min(
                Tuning.LARGEST_SHARE, Tuning.SHARE_PER_THREAD * threads * (jobs <= Tuning.LIKELY_PROOF_JOBS ? 4 : 1));
    }

    /** Sets the quick bounds at once. */
    public static Certifier of(FlowProblem problem, BestSequence steady, Budget budget, int threads) {
        BestSequence incumbent = steady.byObjective();
        Set<Feature> features = incumbent.instance().features();
        Bound quick = new SimpleBounds(problem, incumbent);
        if (holds(quick, features)) {
            quick.advance(budget.allow(1));
        }
        Certifier certifier = new Certifier(problem.size(), steady, budget, threads);
        certifier.use(new StageLoads(problem, incumbent), features);
        certifier.use(new TourBound(problem, incumbent), features);
        certifier.use(new FlowtimeBound(problem, incumbent, certifier.share * budget.seconds()), features);
        certifier.use(new Enumeration(incumbent), features);
        certifier.methods.add(new WithPrices(steady));
        return certifier;
    }

    /** Tries every sequence of a tiny book. */
    public static void enumerate(BestSequence steady, Budget budget) {
        Bound enumeration = new Enumeration(steady.byObjective());
        if (holds(enumeration, steady.byObjective().instance().features())) {
            enumeration.advance(budget.allow(1));
        }
        new WithPrices(steady).advance(budget.allow(1));
    }

    /** Has its first round at once, since these bounds need no good plan. */
    public static Certifier of(FlexibleInstance instance, Incumbent<?> incumbent, Budget budget, int threads) {
        Certifier certifier = new Certifier(instance.size(), incumbent, budget, threads);
        certifier.use(new MachineLoads(instance, incumbent, budget), instance.features());
        certifier.advance();
        return certifier;
    }

    private void use(Bound method, Set<Feature> features) {
        if (holds(method, features)) {
            methods.add(method);
        }
    }

    private static boolean holds(Bound method, Set<Feature> features) {
        return method.supports().containsAll(features) && method.suits();
    }

    @Override
    public boolean isDue(long children, double progress) {
        return rounds == 0
                ? children >= Tuning.CHILDREN_BEFORE_FIRST_ROUND
                : rounds == 1 && progress >= Tuning.PROGRESS_BEFORE_SECOND_ROUND;
    }

    @Override
    public void advance() {
        Allowance allowance = budget.allow(rounds++ == 0 ? share / 3 : share);
        for (Bound method : methods) {
            if (!incumbent.isSettled()) {
                method.advance(allowance);
            }
        }
    }

    /** No price is negative, so what bounds the objective bounds it with its prices too. */
    private record WithPrices(BestSequence steady) implements Bound {
        @Override
        public void advance(Allowance allowance) {
            if (steady.instance().goal().hasPrices()) {
                steady.offer(steady.byObjective().plan());
                steady.raiseBound(steady.byObjective().bound());
                Enumeration enumeration = new Enumeration(steady);
                if (holds(enumeration, steady.instance().features())) {
                    enumeration.advance(allowance);
                }
            }
        }
    }

    /** Whether a proof over the delays alone could raise the bound: not where releases and stops have lifted it past them. */
    private static boolean delaysMayTell(FlowProblem problem, BestSequence incumbent) {
        long value = 0;
        long start = 0;
        int last = problem.delays().depot;
        for (int index : incumbent.plan()) {
            Job job = problem.instance().jobs().get(index);
            start += problem.delays().between(last, index);
            value = problem.minimises(Objective.MAKESPAN)
                    ? Math.max(value, start + job.length())
                    : value + job.weight() * (start + job.length() - job.release());
            last = index;
        }
        return problem.instance().goal().value(value) > incumbent.bound();
    }

    private record TourBound(FlowProblem problem, BestSequence incumbent) implements Bound {
        @Override
        public Set<Feature> supports() {
            return Set.of(CHANGEOVERS, STOPS, MAKESPAN);
        }

        @Override
        public boolean suits() {
            return problem.fidelity().bounds() && problem.size() <= SubtourSearch.MOST_JOBS;
        }

        @Override
        public void advance(Allowance allowance) {
            if (delaysMayTell(problem, incumbent)) {
                new SubtourSearch(problem, incumbent, allowance).run();
            }
        }
    }

    /** The proof is set up in the first round, when the incumbent shows how long the delays that matter are. */
    private static final class FlowtimeBound implements Bound {
        private final FlowProblem problem;
        private final BestSequence incumbent;
        private final double seconds;
        private @Nullable FlowtimeProof proof;

        FlowtimeBound(FlowProblem problem, BestSequence incumbent, double seconds) {
            this.problem = problem;
            this.incumbent = incumbent;
            this.seconds = seconds;
        }

        @Override
        public Set<Feature> supports() {
            return Set.of(CHANGEOVERS, STOPS, FLOWTIME);
        }

        @Override
        public boolean suits() {
            return problem.fidelity().bounds() && FlowtimeProof.fits(problem, seconds);
        }

        @Override
        public void advance(Allowance allowance) {
            if (!delaysMayTell(problem, incumbent)) {
                return;
            }
            if (proof == null) {
                proof = new FlowtimeProof(problem, incumbent, problem.size() <= Tuning.LIKELY_PROOF_JOBS);
            }
            proof.advance(allowance);
        }
    }
}

package dev.nowait.shop;

/** The criteria that a line can choose. */
public enum Objective implements Criterion {
    TOTAL_FLOWTIME {
        @Override
        public long add(long total, Job job, long end) {
            return total + job.weight() * job.flowtime(end);
        }
    },
    MAKESPAN {
        @Override
        public long add(long total, Job job, long end) {
            return Math.max(total, end);
        }

        @Override
        public long combine(long one, long other) {
            return Math.max(one, other);
        }
    },
    TOTAL_TARDINESS {
        @Override
        public long add(long total, Job job, long end) {
            return total + job.weight() * job.tardiness(end);
        }

        @Override
        public long addTieBreak(long total, Job job, long end) {
            return TOTAL_FLOWTIME.add(total, job, end);
        }
    };

    /** The value of two sets of orders together, given that of each. */
    public long combine(long one, long other) {
        return one + other;
    }
}

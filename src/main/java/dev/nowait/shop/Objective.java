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

    @Override
    public Feature feature() {
        return switch (this) {
            case TOTAL_FLOWTIME -> Feature.FLOWTIME;
            case MAKESPAN -> Feature.MAKESPAN;
            case TOTAL_TARDINESS -> Feature.TARDINESS;
        };
    }
}

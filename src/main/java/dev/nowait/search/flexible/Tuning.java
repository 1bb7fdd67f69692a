package dev.nowait.search.flexible;

import java.time.Duration;

/** The figures that were chosen by measurement. They change how good a plan is found, never whether it is valid. */
final class Tuning {
    static double p(String n, double d) {
        return Double.parseDouble(System.getProperty(n, "" + d));
    }

    static final int LOOK_BACK = (int) p("LB", 100);
    static final int HASTY_LOOK_BACK = 4;
    static final double FOUNDER_NOISE = p("FN", 0.2);
    static final double p1=p("P1",.85),p2=p("P2",1),p3=p("P3",.05),p4=p("P4",1),p5=p("P5",4);
static final double HOPE=p("HO",10);
static final double POOLED_SHARE=p("PS",.95); static final int POOLED_PATIENCE=(int)p("PP",999), FEWEST_POOLED_JOBS=8;
static final int FITS_PER_CHILD = (int) p("FPC", 1000);
    static final double CHILD_NANOS = p("CN", 2e7);
    static final double CROSSOVER_RATE = p("CR", 0.05);
    static final double FIRST_HEAT = p("T0", 0.25);
    static final double LAST_HEAT = p("T1", 0.04);
    static final double SUM_HEAT = p("TS", 3);
    static final double GUIDE_FROM = p("TH", 0.8);
    static final double GUIDE_WEIGHT = p("A", 0.05);
    static final double FLOWTIME_GUIDE = p("FG", 0.1);
    static final double RESEQUENCING_SHARE = p("RS", 0.5);
    static final int LONGEST_RUN = (int) p("LR", 64);
    static final int MOST_REMOVED = (int) p("K", 6);
    static final int NEARBY = (int) p("NB", 12);
    static final double LATE_RATE = p("LT", 0.3);
    static final double DELAY_RATE = p("RN", 0.2);
    static final double RUN_DELAY_RATE = p("RD", 0.03);
    static final double VARIANT_RATE = p("VR", 0.03);
    static final double SORT_RATE = p("SR", 0);
    static final int KEEP = (int) p("KEEP", 0);
    static final int CANDIDATES = (int) p("CA", 8);
    static final double PULL = p("PU", 0.3);
    static final Duration COMPACTION = Duration.ofMillis(30);

    private Tuning() {}
}

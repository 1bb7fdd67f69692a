package dev.nowait.faults;

/** What a {@link FaultRun} does to the workers and the brokers. */
enum Fault {
    WORKER_JOINS,
    WORKER_TERMINATED,
    WORKER_KILLED,
    /** SIGSTOP, until its group has dropped it and gone on; then SIGCONT. */
    WORKER_PAUSED,
    BROKER_RESTARTED,
    BROKER_KILLED
}

package dev.nowait.worker;

import org.apache.kafka.clients.admin.Admin;

/** The parts that records pass through, which exist once Kafka has been reached and the topics are checked. */
record Pipeline(int homes, Restorer restorer, Intake intake, Publisher publisher) {
    static Pipeline start(Services services, Admin admin, SolveScheduler scheduler, DraftPlanner planner) {
        Transactions transactions = new Transactions(services.clients());
        transactions.open();
        Publisher publisher = new Publisher(services, transactions);
        Intake intake = new Intake(services, new LaneRunner(services, scheduler, planner, publisher));
        services.threads().execute(publisher);
        services.threads().execute(intake);
        return new Pipeline(services.homes(), new Restorer(services, admin, intake::wake), intake, publisher);
    }
}

package dev.nowait.worker;

import java.util.List;
import org.apache.kafka.clients.admin.Admin;

/** The parts that records pass through, which exist once Kafka has been reached and the topics are checked. */
record Pipeline(Restorer restorer, ExpiredBatches expired, Intake intake, Publisher publisher) {
    static Pipeline start(Services services, Admin admin, SolveScheduler scheduler, DraftPlanner planner) {
        Transactions transactions = new Transactions(services.clients());
        transactions.open();
        Publisher publisher = new Publisher(services, transactions);
        SchemaWaits schemaWaits = new SchemaWaits(services, scheduler);
        Intake intake = new Intake(services, new LaneRunner(services, scheduler, planner, publisher, schemaWaits));
        List.of(publisher, schemaWaits, intake).forEach(services.threads()::execute);
        ExpiredBatches expired = new ExpiredBatches(services, admin);
        return new Pipeline(new Restorer(services, admin, expired, intake::wake), expired, intake, publisher);
    }
}

package dev.nowait.worker;

import dev.nowait.worker.plan.Intake;
import dev.nowait.worker.publish.Publisher;
import dev.nowait.worker.restore.ExpiredBatches;
import dev.nowait.worker.restore.Restorer;

/** The parts that records pass through, which exist once Kafka has been reached and the topics are checked. */
record Pipeline(Restorer restorer, ExpiredBatches expired, Intake intake, Publisher publisher) {}

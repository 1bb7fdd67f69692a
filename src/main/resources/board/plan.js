// A Schedule event made ready for drawing: times are numbers, and orders have colours.
import { SECOND } from './format.js';
import { colourOrders } from './palette.js';

export function readPlan(schedule) {
  const planStart = Date.parse(schedule.planStart);
  const orders = schedule.orders.map(readOrder);
  let [from, to] = [planStart, planStart + SECOND];
  for (const order of orders) {
    to = Math.max(to, order.end);
    for (const operation of order.operations) from = Math.min(from, operation.start - operation.changeover);
  }
  return {
    planStart,
    from,
    to,
    orders,
    stages: schedule.stages,
    downtimes: schedule.downtimes.map((downtime) => readDowntime(downtime, schedule.stages)),
    families: colourOrders(schedule.lineId, orders),
  };
}

function readOrder(planned, index) {
  const order = {
    id: planned.orderId,
    position: index + 1,
    family: planned.family,
    state: planned.state,
    start: Date.parse(planned.start),
    end: Date.parse(planned.end),
    due: planned.dueAt ? Date.parse(planned.dueAt) : null,
    late: planned.lateSeconds * SECOND,
  };
  order.operations = planned.operations.map(({ stage, start, end, changeoverSeconds }) => ({
    order,
    stage,
    start: Date.parse(start),
    end: Date.parse(end),
    changeover: changeoverSeconds * SECOND,
  }));
  return order;
}

/** Shaped like an operation with no order, so that both can be bars of a row. */
function readDowntime({ stage = null, start, end }, allStages) {
  const stages = stage === null ? allStages : [stage];
  return { order: null, stage, stages, start: Date.parse(start), end: Date.parse(end), changeover: 0 };
}

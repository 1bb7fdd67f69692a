// A Schedule event made ready for drawing: times are numbers, and orders have colours.
import { SECOND } from './format.js';
import { colourOrders } from './palette.js';

/** `reopened` has the ids of the orders that had closed and are open again. */
export function readPlan(schedule, reopened = []) {
  const planStart = Date.parse(schedule.planStart);
  const orders = schedule.orders.map(readOrder);
  const byId = new Map(orders.map((order) => [order.id, order]));
  for (const id of reopened) byId.get(id).reopened = true;
  for (const disruption of schedule.disruptions) {
    const operation = byId.get(disruption.orderId)?.operations[disruption.operation];
    operation?.marks.push({ kind: disruption.kind, ...readTimes(disruption) });
  }
  let [from, to] = [planStart, planStart + SECOND];
  for (const order of orders) {
    to = Math.max(to, order.end);
    for (const operation of order.operations) {
      from = Math.min(from, operation.start - operation.changeover);
      markSlack(operation);
    }
  }
  const flexible = schedule.machines.length > 0;
  return {
    planStart,
    from,
    to,
    orders,
    flexible,
    stages: schedule.stages,
    machines: flexible ? schedule.machines : schedule.stages.map((name) => ({ name, stages: [name], capacity: 1 })),
    downtimes: schedule.downtimes.map(readDowntime),
    families: colourOrders(schedule.lineId, orders),
  };
}

function readOrder(planned, index) {
  const order = {
    id: planned.orderId,
    position: index + 1,
    family: planned.family,
    state: planned.state,
    ...readTimes(planned),
    due: planned.dueAt ? Date.parse(planned.dueAt) : null,
    late: planned.lateSeconds * SECOND,
    attributes: Object.entries(planned.attributes),
    reopened: false,
  };
  order.operations = planned.operations.map((operation, step) => ({
    order,
    step,
    stage: operation.stage,
    machine: operation.machine ?? operation.stage,
    ...readTimes(operation),
    changeover: operation.changeoverSeconds * SECOND,
    wait: operation.waitSeconds * SECOND,
    stretch: operation.stretchSeconds * SECOND,
    marks: [],
    lane: 0,
  }));
  return order;
}

/** Adds the wait and the stretch that the order allows. A wait ends where it is forced; a stretch, at an overrun. */
function markSlack({ start, end, wait, stretch, marks }) {
  const startOf = (kind) => marks.find((mark) => mark.kind === kind)?.start;
  const [waitEnd, stretchEnd] = [startOf('FORCED_WAIT') ?? start, startOf('OVERRUN') ?? end];
  if (stretch > 0) marks.unshift({ kind: 'STRETCH', start: stretchEnd - stretch, end: stretchEnd });
  if (start - wait < waitEnd) marks.unshift({ kind: 'WAIT', start: start - wait, end: waitEnd });
}

/** Shaped like an operation with no order, so that both can be bars of a row. */
function readDowntime({ stage, machine, offShift, ...times }) {
  return { order: null, stage, machine, offShift, ...readTimes(times), changeover: 0, marks: [] };
}

function readTimes({ start, end }) {
  return { start: Date.parse(start), end: Date.parse(end) };
}

/** Where a bar's drawing begins: at its changeover, its wait or its start. */
export function leadIn(bar) {
  return bar.marks.reduce((time, mark) => Math.min(time, mark.start), bar.start - bar.changeover);
}

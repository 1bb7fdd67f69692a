// The two ways to lay a plan out. A row has a name and bars in order of time; a bar is an operation or a downtime.
// Bars that run side by side lie in lanes.
import { number } from './format.js';

const LANE_HEIGHT = 22;
/** Past this, a row's lanes get thinner, until they merge into a picture of how full a room is. */
const TALLEST = 280;
const TALLEST_DOWNTIMES = 100;

const byStart = (a, b) => a.start - b.start;

/** Each machine once, under the first stage that it serves. On a flow line, each stage is a machine. */
export function byMachine(plan) {
  const rows = machinesWithWork(plan).map((machine) => {
    const peak = spread(machine.operations);
    const bars = [...plan.downtimes.flatMap((downtime) => downtimeOn(machine, downtime)), ...machine.operations];
    const caption = captionOf(machine, peak);
    const group = groupOf(machine, plan.stages);
    return { name: machine.name, caption, group, order: null, bars: bars.sort(byStart), lanes: Math.max(1, peak) };
  });
  rows.sort((a, b) => (a.group > b.group) - (a.group < b.group));
  const captioned = rows.some((row) => row.caption.length > 0);
  return stack(rows, Math.max(captioned ? 34 : 26, Math.min(56, Math.floor(340 / rows.length))));
}

export function byOrder(plan) {
  const rows = plan.orders.map((order) => {
    const chains = chainsOf(order);
    const lanes = Math.max(1, spread(chains));
    for (const { operations, lane } of chains) operations.forEach((operation) => (operation.lane = lane));
    return { name: order.id, order, bars: [...order.operations].sort(byStart), lanes, chains };
  });
  if (plan.downtimes.length > 0) {
    const bars = plan.downtimes.map((downtime) => ({ ...downtime })).sort(byStart);
    const lanes = Math.max(1, spread(bars));
    rows.unshift({ name: 'Downtimes', order: null, bars, lanes, tallest: TALLEST_DOWNTIMES });
  }
  return stack(rows, 30);
}

/** A machine that has left the set-up keeps a row for as long as it has work. */
function machinesWithWork({ machines, orders }) {
  const byName = new Map(machines.map((machine) => [machine.name, { ...machine, listed: true, operations: [] }]));
  for (const operation of orders.flatMap((order) => order.operations)) {
    const { machine: name, stage } = operation;
    if (!byName.has(name)) byName.set(name, { name, stages: [], capacity: 1, listed: false, operations: [] });
    const machine = byName.get(name);
    if (!machine.listed && !machine.stages.includes(stage)) machine.stages.push(stage);
    machine.operations.push(operation);
  }
  return [...byName.values()];
}

/** A text that is the same for machines with the same stages, and sorts them in the order of the stages. */
function groupOf(machine, stages) {
  const places = machine.stages.map((stage) => (stages.includes(stage) ? stages.indexOf(stage) : stages.length));
  return String.fromCharCode(...places.sort((a, b) => a - b));
}

/** The facts under a machine's name. */
function captionOf({ name, stages, capacity, listed }, peak) {
  const facts = [
    stages.join(', ') !== name && stages.join(', '),
    capacity > 1 && `peak ${number(peak)} of ${number(capacity)}`,
    !listed && 'removed',
  ];
  return facts.filter(Boolean);
}

/** The downtime as this machine meets it, if it does. It is partial if the machine has other work that goes on. */
function downtimeOn({ name, stages }, downtime) {
  if ((downtime.machine ?? name) !== name) return [];
  if (downtime.stage === null) return [downtime];
  return stages.includes(downtime.stage) ? [{ ...downtime, partial: stages.length > 1 }] : [];
}

/** An order's runs of operations that follow each other. A branch beside the one before it begins a new run. */
function chainsOf(order) {
  const chains = [];
  for (const operation of order.operations) {
    if (!(operation.start >= chains.at(-1)?.end)) chains.push({ start: operation.start, operations: [] });
    chains.at(-1).operations.push(operation);
    chains.at(-1).end = operation.end;
  }
  return chains;
}

/** Gives each span the first `lane` that is free, and tells how many were needed. One of no length takes no place. */
function spread(spans) {
  for (const span of spans) span.lane = 0;
  const entering = spans.filter((span) => span.end > span.start).sort(byStart);
  const leaving = [...entering].sort((a, b) => a.end - b.end);
  const taken = new Uint8Array(entering.length);
  let [left, lanes] = [0, 0];
  for (const span of entering) {
    while (leaving[left].end <= span.start) taken[leaving[left++].lane] = 0;
    span.lane = taken.indexOf(0);
    taken[span.lane] = 1;
    lanes = Math.max(lanes, span.lane + 1);
  }
  return lanes;
}

/** Gives the rows their places. Every other group is shaded; a row with no group is one of its own. */
function stack(rows, least) {
  const inset = Math.round(least * 0.15);
  let [top, shaded] = [0, false];
  rows.forEach((row, index) => {
    const height = Math.max(least, Math.min(row.tallest ?? TALLEST, row.lanes * LANE_HEIGHT + 2 * inset));
    if (row.group === undefined || row.group !== rows[index - 1]?.group) shaded = !shaded;
    Object.assign(row, { top, height, inset, shaded });
    top += height;
  });
  return rows;
}

/** The top of a bar within its row, and its height. A downtime of a machine has no lane. */
export function laneOf({ height, inset, lanes }, { order, lane, partial }) {
  if (!order && lane === undefined) return { top: 0, height: partial ? Math.min(18, height / 2) : height };
  if (!order) return { top: (lane * height) / lanes, height: height / lanes };
  const pitch = (height - 2 * inset) / lanes;
  return { top: inset + lane * pitch, height: lanes > 1 && pitch >= 6 ? (pitch * 5) / 6 : pitch };
}

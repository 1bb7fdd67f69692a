// The two ways to lay a plan out. A row has a name and bars in order of time; a bar is an operation or a downtime.

const byStart = (a, b) => a.start - b.start;

export function byStage(plan) {
  const rows = new Map(plan.stages.map((stage) => [stage, { name: stage, order: null, bars: [] }]));
  for (const downtime of plan.downtimes) {
    for (const stage of downtime.stages) rows.get(stage)?.bars.push(downtime);
  }
  for (const order of plan.orders) {
    for (const operation of order.operations) rows.get(operation.stage)?.bars.push(operation);
  }
  for (const row of rows.values()) row.bars.sort(byStart);
  return { rows: [...rows.values()], rowHeight: Math.max(26, Math.min(56, Math.floor(340 / rows.size))) };
}

export function byOrder(plan) {
  const rows = plan.orders.map((order) => ({ name: order.id, order, bars: order.operations }));
  if (plan.downtimes.length > 0)
    rows.unshift({ name: 'Downtimes', order: null, bars: [...plan.downtimes].sort(byStart) });
  return { rows, rowHeight: 30 };
}

/** The bar at a time, or else the nearest that is at most `reach` away. A changeover belongs to its operation. */
export function barNear(row, time, reach) {
  let [nearest, least] = [null, reach];
  for (const bar of row.bars) {
    const distance = Math.max(0, bar.start - bar.changeover - time, time - bar.end);
    // By order, a changeover may lie under the operation before it, which is the one in sight.
    if (distance < least || (distance === least && !nearest?.order)) [nearest, least] = [bar, distance];
  }
  return nearest;
}

/** A place is a bar and the index of its row. An arrow key leads to this one, following an order where it can. */
export function neighbour(rows, { row, bar }, across, down) {
  if (across !== 0) return { row, bar: rows[row].bars[rows[row].bars.indexOf(bar) + across] ?? bar };
  for (let next = row + down; rows[next]; next += down) {
    const sameOrder = bar.order && rows[next].bars.find((other) => other.order === bar.order);
    const found = sameOrder ?? barNear(rows[next], bar.start, Infinity);
    if (found) return { row: next, bar: found };
  }
  return { row, bar };
}

/** The first place whose bar passes the test. */
export function findPlace(rows, test) {
  for (const [row, { bars }] of rows.entries()) {
    const bar = bars.find(test);
    if (bar) return { row, bar };
  }
  return null;
}

/** Whether two bars, perhaps of different revisions, stand for the same thing. */
export function sameBar(a, b) {
  return a.stage === b.stage && a.order?.id === b.order?.id && (a.order !== null || a.start === b.start);
}

// Finding bars among the rows. A place is a bar and the index of its row.
import { leadIn } from './plan.js';
import { laneOf } from './rows.js';

/** The index of the row at a distance from the top of all rows, or -1. */
export function rowAt(rows, y) {
  return rows.findIndex((row) => y < row.top + row.height);
}

/** The bar under a point of a row, or one at most `reach` before or after it; or else one whose wait is there. */
export function barAt(row, time, y, reach) {
  const slack = row.lanes > 1 ? 2 : Infinity;
  const level = row.bars.filter((bar) => {
    const { top, height } = laneOf(row, bar);
    return y >= top - slack && y <= top + height + slack;
  });
  return nearest(level, time, reach) ?? level.find((bar) => time >= leadIn(bar) && time <= bar.start) ?? null;
}

/** A changeover belongs to its operation, and an operation lies in front of a downtime. */
function nearest(bars, time, reach = Infinity) {
  let [found, least] = [null, reach];
  for (const bar of bars) {
    const distance = Math.max(0, bar.start - bar.changeover - time, time - bar.end);
    // By order, a changeover may lie under the operation before it, which is the one in sight.
    if (distance < least || (distance === least && !found?.order)) [found, least] = [bar, distance];
  }
  return found;
}

/** Where an arrow key leads. Up and down follow an order where they can, to its visit that is nearest in time. */
export function neighbour(rows, { row, bar }, across, down) {
  if (across !== 0) return { row, bar: rows[row].bars[rows[row].bars.indexOf(bar) + across] ?? bar };
  for (let next = row + down; rows[next]; next += down) {
    const sameOrder = rows[next].bars.filter((other) => bar.order && other.order === bar.order);
    const found = nearest(sameOrder, bar.start) ?? nearest(rows[next].bars, bar.start);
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

/** Whether two bars, perhaps of different revisions, stand for the same thing. An operation may change its machine. */
export function sameBar(a, b) {
  if (a.stage !== b.stage || a.order?.id !== b.order?.id) return false;
  return a.order ? visit(a) === visit(b) : a.machine === b.machine && a.start === b.start;
}

function visit({ order, stage, step }) {
  return order.operations.filter((other) => other.stage === stage && other.step < step).length;
}

// The key under the chart. It lists only what the chart holds.
import { element } from './dom.js';
import { MARKS } from './marks.js';

export function swatch(colour) {
  const node = element('span.swatch');
  node.style.background = colour;
  return node;
}

export function legend({ families, orders, downtimes }, byOrder) {
  const operations = orders.flatMap((order) => order.operations);
  const kinds = new Set(operations.flatMap((operation) => operation.marks.map((mark) => mark.kind)));
  const marks = [
    ['Started', orders.some((order) => order.state === 'STARTED')],
    ['Frozen', orders.some((order) => order.state === 'FROZEN')],
    ['Late', orders.some((order) => order.late > 0)],
    ['Reopened', orders.some((order) => order.reopened)],
    ['Changeover', operations.some((operation) => operation.changeover > 0)],
    ...Object.entries(MARKS).map(([kind, { name }]) => [name, kinds.has(kind)]),
    ['Downtime', downtimes.some((downtime) => !downtime.offShift)],
    ['Off shift', downtimes.some((downtime) => downtime.offShift)],
    ['Due', byOrder && orders.some((order) => order.due !== null)],
  ];
  return [
    families.size === 0 && orders.length > 1 && element('li.muted', 'One colour follows an order'),
    ...[...families].map(([family, colour]) => element('li', swatch(colour), family)),
    ...marks
      .filter(([, held]) => held)
      .map(([name]) => element('li', element(`span.swatch.${name.toLowerCase().replace(' ', '-')}`), name)),
  ];
}

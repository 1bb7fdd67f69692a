// The key under the chart. It lists only what the chart holds.
import { element } from './dom.js';

export function swatch(colour) {
  const node = element('span.swatch');
  node.style.background = colour;
  return node;
}

export function legend({ families, orders, downtimes }, byOrder) {
  const marks = [
    ['Started', orders.some((order) => order.state === 'STARTED')],
    ['Frozen', orders.some((order) => order.state === 'FROZEN')],
    ['Late', orders.some((order) => order.late > 0)],
    ['Changeover', orders.some((order) => order.operations.some((operation) => operation.changeover > 0))],
    ['Downtime', downtimes.length > 0],
    ['Due', byOrder && orders.some((order) => order.due !== null)],
  ];
  return [
    families.size === 0 && orders.length > 1 && element('li.muted', 'One colour follows an order'),
    ...[...families].map(([family, colour]) => element('li', swatch(colour), family)),
    ...marks
      .filter(([, held]) => held)
      .map(([name]) => element('li', element(`span.swatch.${name.toLowerCase()}`), name)),
  ];
}

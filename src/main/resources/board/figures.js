// The four figures above a line's chart.
import { element } from './dom.js';
import { SECOND, capitalised, count, duration, minutes, moment } from './format.js';

export function figures(summary, schedule) {
  if (summary.openOrders === 0) return [figure('No open orders', 'The line is free.')];
  return [work(summary, schedule), lateness(summary, schedule), gain(summary), proof(summary, schedule)];
}

function work({ openOrders, startedOrders, frozenOrders, end }, { disruptions }) {
  const disrupted = new Set(disruptions.map(({ orderId }) => orderId)).size;
  const facts = [
    startedOrders > 0 && `${startedOrders} started`,
    disrupted > 0 && `${disrupted} disrupted`,
    frozenOrders > 0 && `${frozenOrders} frozen`,
    `done by ${moment(Date.parse(end), undefined, minutes)}`,
  ];
  return figure(count(openOrders, 'open order'), facts.filter(Boolean).join(', '));
}

function lateness({ lateOrders }, { orders, totalTardinessSeconds }) {
  if (lateOrders > 0) {
    return figure(
      `${count(lateOrders, 'order')} late`,
      `by ${duration(totalTardinessSeconds * SECOND)} in all`,
      'late',
    );
  }
  return figure('None late', orders.some((order) => order.dueAt) ? 'every due time is met' : 'no order has a due time');
}

function gain(summary) {
  const [headline, comparison] = summary.gain.split(/ (?=(?:than|as) first come)/);
  return figure(capitalised(headline), comparison);
}

function proof({ proof: words, optimal, startedOrders, frozenOrders }, { lowerBound, machines }) {
  if (optimal) {
    const best = `no ${machines.length > 0 ? 'plan' : 'sequence'} does better`;
    const caption = startedOrders + frozenOrders > 0 ? 'given the started and frozen work' : best;
    return figure(capitalised(words), caption, 'good');
  }
  return figure(
    capitalised(words),
    lowerBound > 0 ? 'certified by a lower bound' : 'the best found in the time allowed',
  );
}

function figure(headline, caption, tone = '') {
  return element(`p.figure.${tone}`, element('strong', headline), element('span', caption));
}

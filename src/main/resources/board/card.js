// One line in the overview: its figures, and a sketch of its chart.
import { showAge } from './age.js';
import { Declined, Resource, linePath } from './api.js';
import { element, fill } from './dom.js';
import { capitalised, count, minutes, moment } from './format.js';
import { readPlan } from './plan.js';
import { lineAddress } from './routes.js';
import { sketch } from './sketch.js';

export class Card {
  node = element('a.panel.card');
  #canvas = element('canvas');
  #age = element('span.badge');
  #line = null;
  #sketched = null;

  constructor(lineId) {
    this.node.href = lineAddress(lineId);
    this.#canvas.setAttribute('aria-hidden', 'true');
  }

  show(line) {
    if (JSON.stringify(line) === JSON.stringify(this.#line)) return;
    this.#line = line;
    const name = element('h2', line.lineId);
    this.refreshAge();
    if (line.problem) {
      fill(
        this.node,
        name,
        element('p.muted', line.problem),
        element('footer', element('span.badge.caution', 'Cannot be read')),
      );
    } else {
      const header = element('header', name, element('span.muted', `Revision ${line.revision}`));
      fill(this.node, header, this.#canvas, outlook(line), element('footer', badges(line), this.#age));
    }
  }

  refreshAge() {
    if (!this.#line.problem) showAge(this.#age, this.#line);
  }

  /** Only cards in sight fetch their schedule, so a thousand lines cost no more than a screenful. */
  async refreshSketch() {
    const line = this.#line;
    if (line === this.#sketched || line.problem) return;
    const { top, bottom } = this.node.getBoundingClientRect();
    if (bottom <= 0 || top > innerHeight) return;
    const schedule = new Resource(linePath(line.lineId, '/schedule'));
    try {
      await schedule.refresh();
    } catch (failure) {
      if (failure instanceof Declined) return; // The next overview says why.
      throw failure;
    }
    sketch(this.#canvas, readPlan(schedule.value));
    this.#sketched = line;
  }
}

function outlook({ openOrders, end, gain }) {
  if (openOrders === 0) return element('p.muted', 'No open orders');
  const work = `${count(openOrders, 'order')}, done by ${moment(Date.parse(end), undefined, minutes)}`;
  return element('div', element('p', element('strong', work)), element('p.muted', capitalised(gain)));
}

function badges({ openOrders, lateOrders, warningCount, optimal, proof }) {
  return [
    openOrders > 0 && element(`span.badge.${optimal ? 'good' : ''}`, capitalised(proof)),
    lateOrders > 0 && element('span.badge.late', `${lateOrders} late`),
    warningCount > 0 && element('span.badge.caution', count(warningCount, 'warning')),
  ];
}

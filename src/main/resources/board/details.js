// The box that describes the bar under the pointer, the finger or the keyboard's focus.
import { element, fill } from './dom.js';
import { capitalised, duration, moment, span } from './format.js';
import { swatch } from './legend.js';
import { AXIS_HEIGHT } from './painter.js';

const GAP = 8;

export class Details {
  #node;
  #bar = null;

  constructor(node) {
    this.#node = node;
  }

  /** `frame` is where the chart lies in the window. */
  show({ picked, plan, viewport, rowHeight, scrollTop, height }, frame) {
    const top = picked ? AXIS_HEIGHT + picked.row * rowHeight - scrollTop : -1;
    const inSight =
      top > AXIS_HEIGHT - rowHeight &&
      top < height &&
      picked?.bar.end >= viewport.from &&
      picked.bar.start - picked.bar.changeover <= viewport.to;
    const bar = inSight ? picked.bar : null;
    if (bar !== this.#bar) fill(this.#node, bar && (bar.order ? describeOperation(bar, plan) : describeDowntime(bar)));
    this.#bar = bar;
    if (bar) this.#place(frame.left + Math.min(viewport.right, viewport.x(bar.end)), frame.top + top, rowHeight, frame);
  }

  /** Above the bar and to its right, or else below and to its left: an order's own path runs the other way. */
  #place(x, top, rowHeight, frame) {
    const { offsetWidth: width, offsetHeight: height } = this.#node;
    const above = top - height >= Math.max(GAP, frame.top) || top + rowHeight + height > innerHeight;
    const left = Math.max(GAP, Math.min(document.documentElement.clientWidth - width - GAP, above ? x : x - width));
    const y = Math.max(GAP, above ? top - height : top + rowHeight);
    this.#node.style.transform = `translate(${Math.round(left)}px, ${Math.round(y)}px)`;
  }
}

function describeOperation({ order, stage, start, end, changeover }, plan) {
  const verdict = order.late > 0 ? `${duration(order.late)} late` : `${duration(order.due - order.end)} to spare`;
  return [
    element(
      'header',
      swatch(order.colour),
      element('strong', order.id),
      element('span.badge', capitalised(order.state.toLowerCase())),
    ),
    facts([
      [stage, stretch(start, end)],
      changeover > 0 && ['Changeover', stretch(start - changeover, start)],
      ['Whole order', stretch(order.start, order.end)],
      order.due !== null && ['Due', `${moment(order.due)} · ${verdict}`],
      order.family != null && ['Family', order.family],
      ['Sequence', `${order.position} of ${plan.orders.length}`],
    ]),
  ];
}

function describeDowntime({ stage, start, end }) {
  return [element('header', element('strong', 'Downtime')), facts([[stage ?? 'Whole line', stretch(start, end)]])];
}

function stretch(start, end) {
  return `${span(start, end)} · ${duration(end - start)}`;
}

function facts(pairs) {
  return element(
    'dl',
    pairs.filter(Boolean).flatMap(([name, value]) => [element('dt', name), element('dd', value)]),
  );
}

// The batches that went to the dead-letter topic, newest first.
import { element, fillList } from './dom.js';
import { moment, seconds } from './format.js';

export class RefusalList {
  #list;
  #lineId;
  #shown = null;

  /** Lists one line's refusals, or with no `lineId` those of all lines. */
  constructor(list, lineId = null) {
    this.#list = list;
    this.#lineId = lineId;
  }

  show(refused) {
    if (refused === this.#shown) return;
    this.#shown = refused;
    const own = refused.filter((batch) => this.#lineId === null || batch.lineId === this.#lineId);
    fillList(
      this.#list,
      own.map((batch) => this.#item(batch)),
      'None.',
    );
  }

  #item({ lineId, at, reason }) {
    const time = moment(Date.parse(at), undefined, seconds);
    const source = this.#lineId === null ? `${time} · ${lineId ?? 'no line'}` : time;
    return element('li.refusal', element('p.muted', source), element('p', reason));
  }
}

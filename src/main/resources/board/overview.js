// All lines at a glance.
import { Resource } from './api.js';
import { Card } from './card.js';
import { fill, mount, setText } from './dom.js';
import { count } from './format.js';
import { RefusalList } from './refusals.js';

const PAGE = 120;
const alphabet = new Intl.Collator('en', { numeric: true });

export class Overview {
  #parts = mount('overview');
  #lines = new Resource('api/lines');
  #refusals = new RefusalList(this.#parts.refused);
  #cards = new Map();
  #limit = PAGE;

  constructor() {
    this.#parts.filter.addEventListener('input', () => this.#show());
    this.#parts.more.addEventListener('click', () => {
      this.#limit += PAGE;
      this.#show();
    });
  }

  async refresh(status) {
    this.#refusals.show(status.refused);
    if (await this.#lines.refresh()) {
      this.#lines.value.sort((a, b) => alphabet.compare(a.lineId, b.lineId));
      this.#show();
    }
    for (const card of this.#cards.values()) card.refreshAge();
    await Promise.all([...this.#cards.values()].map((card) => card.refreshSketch()));
  }

  close() {}

  #show() {
    const { totals, filter, empty, more } = this.#parts;
    const all = this.#lines.value ?? [];
    const wanted = filter.value.trim().toLowerCase();
    const matching = all.filter((line) => line.lineId.toLowerCase().includes(wanted));
    this.#showCards(matching.slice(0, this.#limit));

    const sum = (field) => all.reduce((total, line) => total + (line[field] ?? 0), 0);
    setText(
      totals,
      `${count(all.length, 'line')} · ${count(sum('openOrders'), 'open order')} · ${sum('lateOrders')} late`,
    );
    setText(
      empty,
      all.length > 0 ? 'No line has such a name.' : 'No schedules yet. A line appears here with its first batch.',
    );
    empty.hidden = matching.length > 0;
    more.hidden = matching.length <= this.#limit;
  }

  #showCards(lines) {
    this.#cards = new Map(lines.map(({ lineId }) => [lineId, this.#cards.get(lineId) ?? new Card(lineId)]));
    for (const line of lines) this.#cards.get(line.lineId).show(line);

    // Putting a card back would take the keyboard's focus from it.
    const nodes = [...this.#cards.values()].map((card) => card.node);
    const shown = this.#parts.cards.children;
    if (nodes.length !== shown.length || nodes.some((node, i) => node !== shown[i])) fill(this.#parts.cards, nodes);
  }
}

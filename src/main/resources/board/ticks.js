// Round times for the axis, in the viewer's time zone.
import { DAY, HOUR, MINUTE, SECOND, dateFormat, day, minutes, seconds } from './format.js';

const SPACING = 76;
const date = dateFormat({ day: 'numeric', month: 'short' });
const month = dateFormat({ month: 'short' });
const year = dateFormat({ year: 'numeric' });

// `field` counts in the arguments of `new Date(year, month, day, hours, minutes, seconds)`.
const STEPS = [
  { field: 5, size: SECOND, amounts: [1, 2, 5, 10, 15, 30], label: seconds, context: day },
  { field: 4, size: MINUTE, amounts: [1, 2, 5, 10, 15, 30], label: minutes, context: day },
  { field: 3, size: HOUR, amounts: [1, 2, 3, 6, 12], label: minutes, context: day },
  { field: 2, size: DAY, amounts: [1, 2, 7, 14], label: date, context: year },
  { field: 1, size: 30 * DAY, amounts: [1, 2, 3, 6], label: month, context: year },
  { field: 0, size: 365 * DAY, amounts: [1, 2, 5, 10, 100, 1000, 10000], label: year, context: () => '' },
].flatMap((unit) => unit.amounts.map((amount) => ({ ...unit, amount })));

/** The `context` (date or year) at the left edge, and the `ticks`, which repeat it only where it changes. */
export function scale(viewport) {
  const step = STEPS.find(({ size, amount }) => size * amount >= SPACING * viewport.timePerPixel) ?? STEPS.at(-1);
  const found = [];
  let before = step.context(viewport.from);
  for (let time = floor(viewport.from, step); time <= viewport.to; time = next(time, step)) {
    if (time < viewport.from) continue;
    const context = step.context(time);
    found.push({ time, label: step.label(time), context: context === before ? '' : context });
    before = context;
  }
  return { context: step.context(viewport.from), ticks: found };
}

function fields(time, { field }) {
  const at = new Date(time);
  const all = [at.getFullYear(), at.getMonth(), at.getDate(), at.getHours(), at.getMinutes(), at.getSeconds()];
  return all.map((value, index) => (index <= field ? value : index === 2 ? 1 : 0));
}

function floor(time, step) {
  const parts = fields(time, step);
  // Days count from a fixed Monday, so that their ticks stay put while the viewer pans.
  const counted = step.size === DAY ? Date.UTC(...parts) / DAY + 3 : parts[step.field];
  parts[step.field] -= counted % step.amount;
  return new Date(...parts).getTime();
}

/** Long steps go by the calendar; short ones by elapsed time, which shows the hour that repeats when clocks go back. */
function next(time, step) {
  const elapsed = step.size * step.amount;
  if (elapsed <= HOUR) return time + elapsed;
  const parts = fields(time, step);
  parts[step.field] += step.amount - (step.size === HOUR ? parts[step.field] % step.amount : 0);
  return new Date(...parts).getTime();
}

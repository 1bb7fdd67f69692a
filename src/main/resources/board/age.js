// How old a plan is. A line's time passes only with its batches, so an old plan may no longer be true.
import { now } from './api.js';
import { setText } from './dom.js';
import { MINUTE, duration } from './format.js';

const STALE_FROM = 15 * MINUTE;

/** Writes the age into a badge. A plan for a time to come has none, and one with no orders cannot go stale. */
export function showAge(badge, { planStart, openOrders }) {
  const age = now() - Date.parse(planStart);
  badge.hidden = age < -MINUTE;
  badge.classList.toggle('caution', age >= STALE_FROM && openOrders > 0);
  setText(badge, age < MINUTE ? 'Under 1 min old' : `${duration(age - (age % MINUTE))} old`);
}

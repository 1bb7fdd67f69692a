// Paints one frame of the chart: the axis, the rows in sight and the markers.
import { now } from './api.js';
import { paintBars } from './bars.js';
import { minutes } from './format.js';
import { writeCaption, writeName } from './labels.js';
import { rowAt } from './places.js';
import { scale } from './ticks.js';

export const AXIS_HEIGHT = 46;
const PADDING = 18;
const SHORTEST_NAME = 64;
const LONGEST_NAME = 190;

/** The room that the rows' names need. */
export function nameWidth(pen, theme, rows, chartWidth) {
  const widest = (font, texts) => {
    pen.font = font;
    return pen.measureText(texts.reduce((longest, text) => (text.length > longest.length ? text : longest), '')).width;
  };
  const names = rows.map((row) => row.name);
  const captions = rows.map((row) => row.caption?.join(' · ') ?? '');
  const needed = Math.max(widest(theme.font(550, 13), names), widest(theme.font(450, 11), captions));
  const wanted = Math.min(LONGEST_NAME, chartWidth / 4, needed + 8);
  return Math.ceil(Math.max(SHORTEST_NAME, wanted)) + 2 * PADDING;
}

/** A scene is the pen, the theme, the plan and its rows, the viewport, the canvas's size and what is picked. */
export function paint(scene) {
  const { pen, theme, viewport, width, height } = scene;
  const axis = scale(viewport);
  const inSight = rowsInSight(scene);
  pen.textBaseline = 'middle';
  pen.clearRect(0, 0, width, height);

  within(pen, 0, AXIS_HEIGHT, width, height, () => inSight.forEach((row) => paintName(scene, row)));
  within(pen, viewport.left, AXIS_HEIGHT, viewport.right - viewport.left, height, () => {
    pen.fillStyle = theme.rule;
    for (const tick of axis.ticks) pen.fillRect(Math.round(viewport.x(tick.time)), 0, 1, height);
    pen.fillStyle = theme.past;
    pen.fillRect(0, 0, Math.max(0, Math.min(width, viewport.x(present(scene.plan)))), height);
    for (const { row, top } of inSight) paintBars(scene, row, top);
  });
  paintAxis(scene, axis);
}

/** The clock's time while that is within the plan. A plan for another day is shown as of its own start. */
export function present(plan) {
  return now() >= plan.planStart && now() <= plan.to ? now() : plan.planStart;
}

function rowsInSight({ rows, scrollTop, height }) {
  const below = rowAt(rows, scrollTop + height);
  return rows
    .slice(Math.max(0, rowAt(rows, scrollTop)), below < 0 ? rows.length : below + 1)
    .map((row) => ({ row, top: AXIS_HEIGHT + row.top - scrollTop }));
}

function paintName({ pen, theme, viewport, width }, { row, top }) {
  if (row.shaded) {
    pen.fillStyle = theme.band;
    pen.fillRect(0, top, width, row.height);
  }
  Object.assign(pen, {
    font: theme.font(550, 13),
    textAlign: 'left',
    fillStyle: row.order?.late ? theme.late : theme.ink,
  });
  const [middle, room] = [top + row.height / 2, viewport.left - PADDING - 10];
  const captioned = row.caption?.length > 0;
  writeName(pen, row.name, PADDING, captioned ? middle - 6 : middle, room);
  if (!captioned) return;
  Object.assign(pen, { font: theme.font(450, 11), fillStyle: theme.muted });
  writeCaption(pen, row.caption, PADDING, middle + 8, room);
}

function paintAxis(scene, axis) {
  const { pen, theme, viewport, plan, picked, width } = scene;
  pen.fillStyle = theme.rule;
  pen.fillRect(0, AXIS_HEIGHT - 1, width, 1);

  const flags = [];
  const order = picked?.bar.order;
  if (order?.due != null) paintFlag(scene, flags, order.due, 'Due', order.late ? theme.late : theme.muted, [4, 3]);
  paintFlag(scene, flags, now(), `Now ${minutes(now())}`, theme.accent, []);
  if (present(plan) === plan.planStart) paintFlag(scene, flags, plan.planStart, 'Plan start', theme.muted, []);

  Object.assign(pen, { font: theme.font(600, 12), fillStyle: theme.ink, textAlign: 'left' });
  pen.fillText(axis.context, PADDING, AXIS_HEIGHT - 13);
  pen.textAlign = 'center';
  for (const { time, label, context } of axis.ticks) {
    const x = viewport.x(time);
    if (x < SHORTEST_NAME + 2 * PADDING + 12 || x > width - 26) continue;
    Object.assign(pen, { font: theme.font(450, 12), fillStyle: theme.muted });
    pen.fillText(label, x, AXIS_HEIGHT - 13);
    Object.assign(pen, { font: theme.font(600, 12), fillStyle: theme.ink });
    if (isClear(flags, x)) pen.fillText(context, x, 12);
  }
}

/** A line through the rows at a time, named on a tab above the axis unless an earlier tab is in the way. */
function paintFlag({ pen, theme, viewport, height }, flags, time, name, colour, dashes) {
  const x = viewport.x(time);
  if (x < viewport.left || x > viewport.right) return;
  Object.assign(pen, {
    strokeStyle: colour,
    fillStyle: colour,
    lineWidth: 1.5,
    font: theme.font(600, 11),
    textAlign: 'center',
  });
  pen.setLineDash(dashes);
  pen.beginPath();
  pen.moveTo(x, AXIS_HEIGHT - 5);
  pen.lineTo(x, height);
  pen.stroke();
  pen.setLineDash([]);
  if (!isClear(flags, x)) return;
  flags.push(x);
  const half = pen.measureText(name).width / 2 + 8;
  const middle = Math.min(x, viewport.right - half);
  pen.beginPath();
  pen.roundRect(middle - half, 2, 2 * half, 19, 10);
  pen.fill();
  pen.fillStyle = theme['on-accent'];
  pen.fillText(name, middle, 12);
}

function isClear(flags, x) {
  return flags.every((flag) => Math.abs(flag - x) > 74);
}

function within(pen, x, y, width, height, draw) {
  pen.save();
  pen.beginPath();
  pen.rect(x, y, width, height);
  pen.clip();
  draw();
  pen.restore();
}

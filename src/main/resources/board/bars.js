// Paints the bars of one row. Narrow bars are bare rectangles, which keeps ten thousand of them quick.
import { writeLabel } from './labels.js';
import { LATE_MARK, ON_BAR } from './palette.js';

const DETAILED_FROM = 7;
const LABELLED_FROM = 16;
const DIMMED = 0.45;

export function paintBars(scene, row, rowTop) {
  const { pen, theme, viewport, rowHeight, picked } = scene;
  const inset = Math.round(rowHeight * 0.15);
  const lane = { top: rowTop + inset, height: rowHeight - 2 * inset, byOrder: row.order !== null };
  const pickedOrder = lane.byOrder ? null : picked?.bar.order;
  Object.assign(pen, { font: theme.font(550, 11), textAlign: 'center' });

  for (const bar of row.bars) {
    if (bar.end < viewport.from || bar.start - bar.changeover > viewport.to) continue;
    // Cut to just outside the canvas: a label stays in sight, and no shape grows to millions of pixels.
    const left = Math.max(viewport.left - 2, viewport.x(bar.start));
    const width = Math.min(viewport.right + 3, viewport.x(bar.end)) - left;
    if (pickedOrder) pen.globalAlpha = bar.order === pickedOrder || !bar.order ? 1 : DIMMED;
    if (bar.changeover > 0) paintChangeover(scene, bar, left, lane);
    if (width < 0) continue;
    if (bar.order) paintOperation(pen, bar, left, width, lane);
    else paintDowntime(scene, bar, left, width, rowTop);
    if (bar === picked?.bar) outline(scene, left, width, lane);
  }
  pen.globalAlpha = 1;
  if (lane.byOrder) paintPromise(scene, row.order, lane);
}

function paintOperation(pen, { order, stage }, left, length, { top, height, byOrder }) {
  const detailed = length >= DETAILED_FROM;
  const width = detailed ? length - 1 : Math.max(length, 0.5);
  pen.fillStyle = order.colour;
  if (detailed) {
    pen.beginPath();
    pen.roundRect(left, top, width, height, 3);
    pen.fill();
  } else {
    pen.fillRect(left, top, width, height);
  }
  if (order.state !== 'PLANNED') {
    pen.fillStyle = ON_BAR;
    const [dash, pitch] = order.state === 'STARTED' ? [width, Infinity] : [3, 6];
    const edge = detailed ? 2 : 0;
    for (let x = edge; x < width - edge; x += pitch) {
      pen.fillRect(left + x, top + height - 5, Math.min(dash, width - edge - x), 3);
    }
  }
  if (order.late > 0) paintLateCorner(pen, left + width, top, width);
  if (width >= LABELLED_FROM) {
    pen.fillStyle = ON_BAR;
    writeLabel(pen, byOrder ? stage : order.id, left + width / 2, top + height / 2, width - 3, height);
  }
}

function paintLateCorner(pen, right, top, width) {
  pen.fillStyle = LATE_MARK;
  if (width < 4) {
    pen.fillRect(right - width, top, width, 7);
    return;
  }
  pen.beginPath();
  pen.moveTo(right - Math.min(11, width), top);
  pen.lineTo(right, top);
  pen.lineTo(right, top + 11);
  pen.fill();
}

/** By order, a changeover runs while the order is still at the stage before, so it goes beneath the bars. */
function paintChangeover({ pen, theme, viewport }, bar, end, { top, height, byOrder }) {
  const left = Math.max(viewport.left, viewport.x(bar.start - bar.changeover));
  const width = Math.max(0, Math.min(viewport.right, end) - left);
  pen.fillStyle = width < 3 ? theme.hatch : theme.changeover;
  if (byOrder) pen.fillRect(left, top + height + 1, width, 5);
  else pen.fillRect(left, top + height / 4, width, height / 2);
}

function paintDowntime({ pen, theme, rowHeight }, { stage }, left, width, top) {
  for (const style of [theme.rule, theme.downtime]) {
    pen.fillStyle = style;
    pen.fillRect(left, top, Math.max(1, width), rowHeight);
  }
  const label = [`${stage ?? 'line'} down`, 'down'].find((text) => pen.measureText(text).width + 14 < width);
  if (!label) return;
  const half = pen.measureText(label).width / 2 + 5;
  pen.fillStyle = theme.panel;
  pen.fillRect(left + width / 2 - half, top + rowHeight / 2 - 9, 2 * half, 18);
  pen.fillStyle = theme.muted;
  pen.fillText(label, left + width / 2, top + rowHeight / 2);
}

/** A thread through an order's transfers, and a diamond at its due time. */
function paintPromise({ pen, theme, viewport }, order, { top, height }) {
  const x = (time) => Math.max(-20, Math.min(viewport.right + 20, viewport.x(time)));
  const middle = top + height / 2;
  pen.fillStyle = theme.hatch;
  order.operations.forEach(({ end }, index) => {
    const next = order.operations[index + 1]?.start ?? order.end;
    pen.fillRect(x(end), middle - 0.75, x(next) - x(end), 1.5);
  });
  if (order.due === null) return;
  const due = x(order.due);
  const y = order.due >= order.start && order.due <= order.end ? top : middle;
  pen.fillStyle = order.late > 0 ? theme.late : theme.muted;
  pen.beginPath();
  [
    [-5, 0],
    [0, -5],
    [5, 0],
    [0, 5],
  ].forEach(([dx, dy]) => pen.lineTo(due + dx, y + dy));
  pen.fill();
}

function outline({ pen, theme }, left, width, { top, height }) {
  Object.assign(pen, { strokeStyle: theme.ink, lineWidth: 2 });
  pen.beginPath();
  pen.roundRect(left, top - 1, Math.max(1, width - 1), height + 2, 3);
  pen.stroke();
}

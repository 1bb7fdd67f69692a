// Paints the bars of one row. Small bars are bare rectangles, which keeps ten thousand of them quick.
import { writeLabel, writeTag } from './labels.js';
import { paintMarks, uncovered } from './marks.js';
import { LATE_MARK, ON_BAR } from './palette.js';
import { leadIn } from './plan.js';
import { laneOf } from './rows.js';

const DETAILED_FROM = 7;
const LABELLED_FROM = 16;
const LOWEST_LABEL = 11;
const DIMMED = 0.45;

export function paintBars(scene, row, rowTop) {
  const { pen, theme, viewport, plan, picked } = scene;
  const byOrder = row.order !== null;
  const boxOf = (bar) => {
    const { top, height } = laneOf(row, bar);
    const { left, width } = viewport.cut(bar.start, bar.end);
    return { left, width, top: rowTop + top, height, byOrder };
  };
  const pickedOrder = byOrder ? null : picked?.bar.order;
  const inSight = row.bars.filter((bar) => bar.end >= viewport.from && leadIn(bar) <= viewport.to);
  Object.assign(pen, { font: theme.font(550, 11), textAlign: 'center' });

  for (const bar of inSight) if (bar.offShift) paintOffShift(scene, bar, boxOf(bar));
  for (const bar of inSight) if (!bar.order && !bar.offShift) paintDowntime(scene, bar, boxOf(bar));
  if (byOrder) paintThreads(scene, row, boxOf);
  for (const bar of inSight.filter((bar) => bar.order)) {
    if (pickedOrder) pen.globalAlpha = bar.order === pickedOrder ? 1 : DIMMED;
    paintOperation(scene, bar, boxOf(bar));
  }
  pen.globalAlpha = 1;
  for (const bar of inSight) {
    // On a flexible line an order's path is not plain to see, so all its bars are outlined.
    if (bar === picked?.bar) outline(scene, boxOf(bar), 2);
    else if (plan.flexible && pickedOrder && bar.order === pickedOrder) outline(scene, boxOf(bar), 1);
  }
  if (byOrder && row.order.due !== null) paintDue(scene, row.order, boxOf(row.bars[0]));
}

function paintOperation(scene, bar, box) {
  const { pen, viewport } = scene;
  const { left, top, height, byOrder } = box;
  const detailed = box.width >= DETAILED_FROM && height >= DETAILED_FROM;
  const width = detailed ? box.width - 1 : Math.max(box.width, 0.5);
  if (bar.changeover > 0) paintChangeover(scene, bar, box);
  pen.fillStyle = bar.order.colour;
  if (detailed) {
    pen.beginPath();
    pen.roundRect(left, top, width, height, 3);
    pen.fill();
  } else {
    pen.fillRect(left, top, width, height);
  }
  paintMarks(scene, bar, box);
  if (bar.order.state !== 'PLANNED' && height >= DETAILED_FROM) paintState(pen, bar.order, { ...box, width }, detailed);
  if (bar.order.late > 0) paintCorner(pen, LATE_MARK, left + width, -width, box);
  if (bar.order.reopened) paintCorner(pen, ON_BAR, left, width, box);
  if (width >= LABELLED_FROM && height >= LOWEST_LABEL) {
    const room = viewport.cut(...uncovered(bar));
    const label = byOrder ? bar.stage : bar.order.id;
    pen.fillStyle = ON_BAR;
    writeLabel(pen, label, room.left + (room.width - 1) / 2, top + height / 2, room.width - 4, height);
  }
}

function paintState(pen, { state }, { left, width, top, height }, detailed) {
  const [dash, pitch] = state === 'STARTED' ? [width, Infinity] : [3, 6];
  const edge = detailed ? 2 : 0;
  const [y, thickness] = height < 21 ? [top + height - 2, 2] : [top + height - 5, 3];
  pen.fillStyle = ON_BAR;
  for (let x = edge; x < width - edge; x += pitch) {
    pen.fillRect(left + x, y, Math.min(dash, width - edge - x), thickness);
  }
}

/** A triangle in the upper corner at `x`, of a bar that reaches so far to its right or, if negative, its left. */
function paintCorner(pen, colour, x, reach, { top, height }) {
  pen.fillStyle = colour;
  if (Math.abs(reach) < 4) {
    pen.fillRect(x, top, reach, Math.min(7, height));
    return;
  }
  pen.beginPath();
  pen.moveTo(x + Math.max(-11, Math.min(11, reach)), top);
  pen.lineTo(x, top);
  pen.lineTo(x, top + Math.min(11, height));
  pen.fill();
}

/** By order, a changeover runs while the order is still at the stage before, so it goes beneath the bars. */
function paintChangeover({ pen, theme, viewport }, bar, { top, height, byOrder }) {
  const { left, width } = viewport.cut(bar.start - bar.changeover, bar.start);
  pen.fillStyle = width < 3 ? theme.hatch : theme.changeover;
  if (byOrder) pen.fillRect(left, top + height + 1, width, Math.min(5, height / 4));
  else pen.fillRect(left, top + height / 4, width, height / 2);
}

function paintDowntime({ pen, theme }, { stage, machine }, box) {
  for (const style of [theme.rule, theme.downtime]) {
    pen.fillStyle = style;
    pen.fillRect(box.left, box.top, Math.max(1, box.width), box.height);
  }
  writeTag(pen, [`${stage ?? machine ?? 'line'} down`, 'down'], box, theme.muted, theme.panel);
}

function paintOffShift({ pen, theme }, { stage, machine }, box) {
  pen.fillStyle = theme['off-shift'];
  pen.fillRect(box.left, box.top, Math.max(1, box.width), box.height);
  writeTag(pen, [`${stage ?? machine ?? 'line'} off shift`, 'off shift'], box, theme.muted, theme['off-shift']);
}

/** A thread through an order's transfers. The run of operations that ends last leads on to the order's end. */
function paintThreads({ pen, theme, viewport }, { order, chains }, boxOf) {
  const last = chains.reduce((latest, chain) => (chain.end >= latest.end ? chain : latest), chains[0]);
  pen.fillStyle = theme.hatch;
  for (const chain of chains) {
    chain.operations.forEach((operation, index) => {
      const next = chain.operations[index + 1];
      const until = next ? next.start - next.wait : chain === last ? order.end : operation.end;
      const { left, width } = viewport.cut(operation.end, until);
      const { top, height } = boxOf(operation);
      pen.fillRect(left, top + height / 2 - 0.75, width, 1.5);
    });
  }
}

function paintDue({ pen, theme, viewport }, order, { top, height }) {
  const due = Math.max(-20, Math.min(viewport.right + 20, viewport.x(order.due)));
  const y = order.due >= order.start && order.due <= order.end ? top : top + height / 2;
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

function outline({ pen, theme }, { left, width, top, height }, lineWidth) {
  Object.assign(pen, { strokeStyle: theme.ink, lineWidth });
  pen.beginPath();
  pen.roundRect(left, top - 1, Math.max(1, width - 1), height + 2, 3);
  pen.stroke();
}

// The times in or directly before an operation that are not plain work: their names, and how each is painted.
import { writeTag } from './labels.js';

export const MARKS = {
  WAIT: { name: 'Wait', paint: paintWait },
  STRETCH: { name: 'Stretch', paint: paintStretch },
  FORCED_WAIT: { name: 'Forced wait', paint: paintForcedWait, disrupts: true },
  PAUSE: { name: 'Paused', paint: paintPause, disrupts: true, covers: true },
  OVERRUN: { name: 'Overrun', paint: paintOverrun, disrupts: true, covers: true },
};

export function paintMarks(scene, bar, lane) {
  for (const mark of bar.marks) {
    const { left, width } = scene.viewport.cut(mark.start, mark.end);
    if (width > 0) MARKS[mark.kind].paint(scene, { ...lane, left, width }, bar.order.id);
  }
}

/** The longer end of an operation that no pause or overrun covers, which is where its label goes. */
export function uncovered({ start, end, marks }) {
  const covering = marks.filter((mark) => MARKS[mark.kind].covers);
  const before = covering.reduce((time, mark) => Math.min(time, mark.start), end);
  const after = covering.reduce((time, mark) => Math.max(time, mark.end), start);
  return before - start >= end - after ? [start, before] : [after, end];
}

function paintWait(scene, box) {
  paintLine(scene, box, { strokeStyle: scene.theme.muted, lineWidth: 2 }, [2, 2]);
}

function paintForcedWait(scene, box) {
  paintLine(scene, box, { strokeStyle: scene.theme.late, lineWidth: 3 }, []);
}

/** A waiting order holds no machine, so on a machine's row its wait runs beneath the bars. */
function paintLine({ pen }, { left, width, top, height, byOrder }, style, dashes) {
  if (height < 4) return;
  const y = byOrder ? top + height / 2 : top + height + 2;
  Object.assign(pen, style).setLineDash(dashes);
  pen.beginPath();
  pen.moveTo(left, y);
  pen.lineTo(left + width, y);
  pen.stroke();
  pen.setLineDash([]);
}

function paintStretch({ pen }, { left, width, top, height }) {
  pen.fillStyle = 'rgb(255 255 255 / 55%)';
  pen.beginPath();
  pen.roundRect(left, top, Math.max(0, width - 1), height, [0, 3, 3, 0]);
  pen.fill();
}

function paintPause({ pen, theme }, box, orderId) {
  const { left, width, top, height } = box;
  // Opaque even when the bar is dimmed, or the downtime's label would show through.
  pen.save();
  Object.assign(pen, { globalAlpha: 1, fillStyle: theme['late-wash'], strokeStyle: theme.late, lineWidth: 1 });
  pen.fillRect(left, top, width, height);
  pen.setLineDash([4, 2]);
  pen.strokeRect(left + 0.5, top + 0.5, width - 1, height - 1);
  pen.restore();
  writeTag(pen, [`${orderId} paused`, 'paused'], box, theme.late, theme['late-wash']);
}

function paintOverrun({ pen, theme }, box, orderId) {
  pen.fillStyle = theme.overrun;
  pen.fillRect(box.left, box.top, box.width - 1, box.height);
  writeTag(pen, [`${orderId} overruns`, 'overrun'], box, theme.late, theme['late-wash']);
}

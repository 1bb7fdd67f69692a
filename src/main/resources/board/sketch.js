// A plan in miniature, with no labels. Its colours suit both themes, so it is painted once for each revision.
import { LATE_MARK } from './palette.js';
import { byMachine } from './rows.js';

const [WIDTH, HEIGHT, MARGIN] = [800, 192, 14];
const PAST = 'rgb(125 136 155 / 18%)';
const DOWNTIME = 'rgb(125 136 155 / 45%)';
const OFF_SHIFT = 'rgb(125 136 155 / 16%)';

export function sketch(canvas, plan) {
  Object.assign(canvas, { width: WIDTH, height: HEIGHT });
  const pen = canvas.getContext('2d');
  const x = (time) => MARGIN + ((time - plan.from) * (WIDTH - 2 * MARGIN)) / (plan.to - plan.from);
  const rows = byMachine(plan);
  const scale = (HEIGHT - 2 * MARGIN) / rows.reduce((sum, row) => sum + row.height, 0);

  const box = (colour, row, { start, end, order, lane }, share = 1) => {
    const length = x(end) - x(start);
    const height = (0.8 * row.height * scale) / (order ? row.lanes : 1);
    const top = MARGIN + (row.top + 0.1 * row.height) * scale + (order ? lane * height : 0);
    pen.fillStyle = colour;
    pen.fillRect(x(start), top, length > 6 ? length - 2 : length, height * share);
  };

  pen.fillStyle = PAST;
  if (plan.planStart > plan.from) pen.fillRect(0, 0, x(plan.planStart), HEIGHT);
  for (const row of rows) {
    for (const bar of row.bars.filter((bar) => !bar.order)) box(bar.offShift ? OFF_SHIFT : DOWNTIME, row, bar);
    for (const bar of row.bars.filter((bar) => bar.order)) {
      box(bar.order.colour, row, bar);
      if (bar.order.late > 0) box(LATE_MARK, row, bar, 0.25);
    }
  }
}

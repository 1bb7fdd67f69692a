// A plan in miniature, with no labels. Its colours suit both themes, so it is painted once for each revision.
import { LATE_MARK } from './palette.js';

const [WIDTH, HEIGHT, MARGIN] = [800, 192, 14];
const PAST = 'rgb(125 136 155 / 18%)';
const DOWNTIME = 'rgb(125 136 155 / 45%)';

export function sketch(canvas, plan) {
  Object.assign(canvas, { width: WIDTH, height: HEIGHT });
  const pen = canvas.getContext('2d');
  const x = (time) => MARGIN + ((time - plan.from) * (WIDTH - 2 * MARGIN)) / (plan.to - plan.from);
  const row = (HEIGHT - 2 * MARGIN) / plan.stages.length;
  const tops = new Map(plan.stages.map((stage, index) => [stage, MARGIN + (index + 0.1) * row]));

  const box = (colour, { start, end }, stage, share) => {
    const length = x(end) - x(start);
    pen.fillStyle = colour;
    pen.fillRect(x(start), tops.get(stage), length > 6 ? length - 2 : length, row * share);
  };

  pen.fillStyle = PAST;
  if (plan.planStart > plan.from) pen.fillRect(0, 0, x(plan.planStart), HEIGHT);
  for (const downtime of plan.downtimes) {
    for (const stage of downtime.stages) box(DOWNTIME, downtime, stage, 0.8);
  }
  for (const order of plan.orders) {
    for (const operation of order.operations) {
      box(order.colour, operation, operation.stage, 0.8);
      if (order.late > 0) box(LATE_MARK, operation, operation.stage, 0.2);
    }
  }
}

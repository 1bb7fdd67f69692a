// Turns the wheel, the pointer, fingers and keys into calls on the chart.

const TAP_SLACK = 5;
export const ZOOM_STEP = 1.6;

export function listen(node, chart) {
  const position = (event) => {
    const { left, top } = node.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  listenToWheel(node, chart, position);
  listenToPointers(node, chart, position);
  listenToKeys(node, chart);
}

/** The wheel zooms unless there is something to scroll: hidden rows or, once the whole plan is in sight, the page. */
function listenToWheel(node, chart, position) {
  const onWheel = (event) => {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const [across, down] = [event.deltaX * unit, event.deltaY * unit];
    const scrolls = node.classList.contains('scrolls') || (down > 0 && chart.viewport.fitted);
    if (event.shiftKey || Math.abs(across) > Math.abs(down)) {
      chart.move((viewport) => viewport.pan(across || down));
    } else if (event.ctrlKey || event.metaKey || !scrolls) {
      // A pinch on a trackpad arrives as a wheel with Ctrl, in far smaller steps.
      const steps = Math.max(-1, Math.min(1, -down / (event.ctrlKey ? 40 : 160)));
      chart.move((viewport) => viewport.zoom(ZOOM_STEP ** steps, position(event).x));
    } else {
      return;
    }
    event.preventDefault();
  };
  node.addEventListener('wheel', onWheel, { passive: false });
}

function listenToPointers(node, chart, position) {
  const pressed = new Map();
  let travelled = 0;

  node.addEventListener('pointerdown', (event) => {
    if (event.button !== 0 || event.target === node) return; // The node itself is hit only on its scroll bar.
    travelled = pressed.size > 0 ? Infinity : 0;
    pressed.set(event.pointerId, position(event));
    node.setPointerCapture(event.pointerId);
  });

  node.addEventListener('pointermove', (event) => {
    const [from, to] = [pressed.get(event.pointerId), position(event)];
    if (!from) {
      chart.hover(to);
      return;
    }
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    pressed.set(event.pointerId, to);
    travelled += Math.hypot(to.x - from.x, to.y - from.y);
    if (travelled < TAP_SLACK) return;
    if (other) {
      const spread = (finger) => Math.max(20, Math.abs(finger.x - other.x));
      chart.move((viewport) => viewport.zoom(spread(to) / spread(from), other.x));
    } else {
      chart.move((viewport) => viewport.pan(from.x - to.x));
      if (event.pointerType === 'mouse') node.scrollTop += from.y - to.y;
    }
  });

  node.addEventListener('pointerup', (event) => {
    if (pressed.delete(event.pointerId) && travelled < TAP_SLACK) chart.selectAt(position(event));
  });
  node.addEventListener('pointercancel', (event) => pressed.delete(event.pointerId));
  node.addEventListener('pointerleave', () => chart.hover(null));
}

function listenToKeys(node, chart) {
  const actions = {
    ArrowLeft: () => chart.step(-1, 0),
    ArrowRight: () => chart.step(1, 0),
    ArrowUp: () => chart.step(0, -1),
    ArrowDown: () => chart.step(0, 1),
    '+': () => chart.zoom(ZOOM_STEP),
    '=': () => chart.zoom(ZOOM_STEP),
    '-': () => chart.zoom(1 / ZOOM_STEP),
    0: () => chart.move((viewport) => viewport.fit()),
    Escape: () => chart.select(null),
  };
  node.addEventListener('keydown', (event) => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    action();
    event.preventDefault();
  });
  node.addEventListener('focus', () => {
    if (node.matches(':focus-visible')) chart.step(0, 0);
  });
  // The selection outlives a visit to the toolbar, so that the buttons zoom in on it.
  const panel = node.parentElement;
  panel.addEventListener('focusout', (event) => {
    if (!panel.contains(event.relatedTarget)) chart.select(null);
  });
}

// The colours of the chart. No meaning rests on colour alone: bars have labels, and states have shapes.

// From Paul Tol's "light" scheme, which is made for colour-blind readers and for dark labels on top.
const COLOURS = ['#77aadd', '#eedd88', '#ee8866', '#44bb99', '#ffaabb', '#99ddff', '#bbcc33'];
const NO_FAMILY = '#c9ced6';
export const ON_BAR = '#1b2430';
export const LATE_MARK = '#b3122e';

const THEME = 'panel band rule ink muted hatch off-shift past accent on-accent late late-wash'.split(' ');

const earlier = new Map();

/**
 * Gives each order a `colour`: its family's, or its own where families would not tell orders apart.
 * Colours last from one revision to the next. Returns the families' colours, for the legend.
 */
export function colourOrders(lineId, orders) {
  const before = earlier.get(lineId) ?? { byFamily: false, colours: new Map() };
  const families = commonestFirst(orders.map((order) => order.family).filter((family) => family != null));
  const byFamily = families.length <= COLOURS.length && families.length > (before.byFamily ? 0 : 1);
  const colours = share(byFamily ? families : orders.map((order) => order.id), before.colours);
  earlier.set(lineId, { byFamily, colours });
  for (const order of orders) order.colour = colours.get(byFamily ? order.family : order.id) ?? NO_FAMILY;
  return byFamily ? new Map(families.sort().map((family) => [family, colours.get(family)])) : new Map();
}

/** The first colours are the calmest and the easiest to tell apart. */
function commonestFirst(names) {
  const counts = new Map();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts.keys()].sort().sort((a, b) => counts.get(b) - counts.get(a));
}

/** A name keeps the colour that it had; a new one gets the least used. */
function share(names, before) {
  const colours = new Map(names.filter((name) => before.has(name)).map((name) => [name, before.get(name)]));
  const uses = COLOURS.map((colour) => [...colours.values()].filter((used) => used === colour).length);
  for (const name of names.filter((name) => !before.has(name))) {
    const least = uses.indexOf(Math.min(...uses));
    uses[least]++;
    colours.set(name, COLOURS[least]);
  }
  return colours;
}

/** The page's current colours (theme.css), and the hatching made from them. */
export function readTheme(pen) {
  const style = getComputedStyle(document.body);
  const theme = Object.fromEntries(THEME.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  return {
    ...theme,
    font: (weight, size) => `${weight} ${size}px ${style.fontFamily}`,
    changeover: hatching(pen, 5, theme.hatch, 1.3, [-1]),
    downtime: hatching(pen, 8, theme.hatch, 0.7, [-1, 1]),
    overrun: hatching(pen, 9, `${LATE_MARK}99`, 2, [-1]),
  };
}

function hatching(pen, size, colour, thickness, slopes) {
  const pixels = Math.round(size * devicePixelRatio);
  const tile = Object.assign(document.createElement('canvas'), { width: pixels, height: pixels }).getContext('2d');
  Object.assign(tile, { strokeStyle: colour, lineWidth: thickness * devicePixelRatio });
  for (const slope of slopes) {
    for (const shift of [-pixels, 0, pixels]) {
      const middle = pixels / 2;
      tile.moveTo(middle + shift - pixels, middle - slope * pixels);
      tile.lineTo(middle + shift + pixels, middle + slope * pixels);
    }
  }
  tile.stroke();
  const pattern = pen.createPattern(tile.canvas, 'repeat');
  pattern.setTransform(new DOMMatrix().scale(1 / devicePixelRatio));
  return pattern;
}

// The page's own addresses: #/ for all lines, and #/lines/ID for one.

const LINE = '#/lines/';

export function lineAddress(lineId) {
  return LINE + encodeURIComponent(lineId);
}

export function lineInAddress() {
  if (!location.hash.startsWith(LINE)) return null;
  const name = location.hash.slice(LINE.length);
  try {
    return decodeURIComponent(name);
  } catch {
    return name; // Typed by hand, with a bare per cent sign.
  }
}

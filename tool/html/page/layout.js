// Where a graph's boxes and arrows go: in columns side by side, or stacked where that has no room.

/**
 * @typedef {{x: number, y: number, width: number, column: number}} Box `y` is its middle.
 * @typedef {object} Route
 * @property {string} path
 * @property {number} x Where the arrow's head starts.
 * @property {number} direction 1 if the head points right, and -1 if left.
 * @typedef {object} Layout
 * @property {Box[][]} boxes
 * @property {number} width
 * @property {number} height
 * @property {number} labelLimit
 * @property {(from: Box, to: Box) => Route} route
 */

export const BOX_HEIGHT = 22;
const LABEL_LIMIT = 26;
const CHARACTER_WIDTH = 7.3;
const PADDING = 16;
const ROW_HEIGHT = 28;
const COLUMN_GAP = 44;
const STACK_GAP = 12;
const HEAD_ROOM = 7;
const MARGIN = 12;
const PHONE_WIDTH = 560;
const SMALLEST_SCALE = 0.75;

/**
 * @param {number[]} lengths
 * @param {number} limit
 */
function boxWidth(lengths, limit) {
  return PADDING + CHARACTER_WIDTH * Math.min(Math.max(...lengths), limit);
}

/** @type {Layout["route"]} */
function routeAcross(from, to) {
  const [start, end] = [from.x + from.width, to.x - HEAD_ROOM];
  const bend = (start + end) / 2;
  const path = `M${start},${from.y} C${bend},${from.y} ${bend},${to.y} ${end},${to.y}`;
  return { path, x: end, direction: 1 };
}

/**
 * Arrows from one column to the next take the left and the right side in turn.
 * @type {Layout["route"]}
 */
function routeAround(from, to) {
  const direction = from.column % 2 ? -1 : 1;
  const start = direction > 0 ? from.x : from.x + from.width;
  const end = start - direction * HEAD_ROOM;
  const bend = end - direction * Math.min(12 + (to.y - from.y) / 8, COLUMN_GAP);
  const path = `M${start},${from.y} C${bend},${from.y} ${bend},${to.y} ${end},${to.y}`;
  return { path, x: end, direction };
}

/**
 * @param {number[][]} columns
 * @returns {Layout}
 */
function sideBySide(columns) {
  const rows = Math.max(...columns.map((lengths) => lengths.length));
  let next = MARGIN;
  const boxes = columns.map((lengths, column) => {
    const [x, width] = [next, boxWidth(lengths, LABEL_LIMIT)];
    const top = MARGIN + ((rows - lengths.length + 1) * ROW_HEIGHT) / 2;
    next += width + COLUMN_GAP;
    return lengths.map((_, row) => ({ x, y: top + row * ROW_HEIGHT, width, column }));
  });
  const [width, height] = [next - COLUMN_GAP + MARGIN, rows * ROW_HEIGHT + 2 * MARGIN];
  return { boxes, width, height, labelLimit: LABEL_LIMIT, route: routeAcross };
}

/**
 * @param {number[][]} columns
 * @param {number} room
 * @returns {Layout}
 */
function stacked(columns, room) {
  const x = COLUMN_GAP + 2;
  const labelLimit = Math.max(Math.floor((room - 2 * x - PADDING) / CHARACTER_WIDTH), 12);
  const width = boxWidth(columns.flat(), labelLimit);
  let next = MARGIN;
  const boxes = columns.map((lengths, column) => {
    const top = next + ROW_HEIGHT / 2;
    next += lengths.length * ROW_HEIGHT + STACK_GAP;
    return lengths.map((_, row) => ({ x, y: top + row * ROW_HEIGHT, width, column }));
  });
  const height = next - STACK_GAP + MARGIN;
  return { boxes, width: width + 2 * x, height, labelLimit, route: routeAround };
}

/**
 * A drawing may shrink a little to fit, but not on a phone, where text is small already.
 * @param {number[][]} columns The lengths of the labels. No column is empty.
 * @param {number} room The width that the drawing has.
 */
export function layOut(columns, room) {
  const wide = sideBySide(columns);
  const fits = room / wide.width >= (room < PHONE_WIDTH ? 1 : SMALLEST_SCALE);
  return fits ? wide : stacked(columns, room);
}

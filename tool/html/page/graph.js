// Draws a neighbourhood in columns, with arrows from each column to the next.
import { formatCount, svg } from "cpa/dom.js";
import { shownAs, symbolAddress } from "cpa/links.js";
import { idOf } from "cpa/report.js";

/** @import { Kind } from "cpa/report.js" */
/**
 * @typedef {{label: string, style: string, href?: string}} GraphNode
 * @typedef {{from: GraphNode, to: GraphNode, dashed?: boolean}} GraphEdge
 * @typedef {{x: number, y: number, width: number}} Box
 */

const COLUMN_LIMIT = 10;
const LABEL_LIMIT = 26;
const LABEL_TAIL = 8;
const CHARACTER_WIDTH = 7.3;
const BOX_HEIGHT = 22;
const ROW_HEIGHT = 28;
const COLUMN_GAP = 44;
const MARGIN = 12;

/**
 * @param {Kind} kind
 * @param {number} row
 * @returns {GraphNode}
 */
export function symbolNode(kind, row) {
  const symbol = shownAs(kind, row);
  return { label: idOf(kind, row), style: symbol.kind, href: symbolAddress(symbol) };
}

/**
 * @param {string} label
 * @returns {GraphNode}
 */
export function plainNode(label) {
  return { label, style: "muted" };
}

/**
 * The nodes for the first items, and one that counts the rest.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => GraphNode} node
 */
export function column(items, node) {
  if (items.length <= COLUMN_LIMIT) return items.map((item) => node(item));
  const shown = items.slice(0, COLUMN_LIMIT - 1).map((item) => node(item));
  return [...shown, plainNode(`${formatCount(items.length - shown.length)} more`)];
}

/**
 * An id without its file, and then without its middle: the start has the function that tells
 * allocations apart, and the end has the field.
 * @param {GraphNode} node
 */
function shortLabel({ label }) {
  const characters = [...label.replace(/^[^:]*\.\w+::/, "")];
  if (characters.length <= LABEL_LIMIT) return characters.join("");
  const head = characters.slice(0, LABEL_LIMIT - LABEL_TAIL - 1);
  return [...head, "…", ...characters.slice(-LABEL_TAIL)].join("");
}

/** @param {GraphNode[][]} columns */
function layOut(columns) {
  const rows = Math.max(...columns.map((nodes) => nodes.length));
  /** @type {Map<GraphNode, Box>} */
  const boxes = new Map();
  let x = MARGIN;
  for (const nodes of columns.filter((nodes) => nodes.length)) {
    const width = 16 + CHARACTER_WIDTH * Math.max(...nodes.map((node) => shortLabel(node).length));
    const top = MARGIN + ((rows - nodes.length + 1) * ROW_HEIGHT) / 2;
    nodes.forEach((node, row) => boxes.set(node, { x, y: top + row * ROW_HEIGHT, width }));
    x += width + COLUMN_GAP;
  }
  return { boxes, width: x - COLUMN_GAP + MARGIN, height: rows * ROW_HEIGHT + 2 * MARGIN };
}

/**
 * @param {Box} from
 * @param {Box} to
 * @param {boolean} dashed
 */
function drawEdge(from, to, dashed) {
  const [start, end] = [from.x + from.width, to.x - 7];
  const bend = (start + end) / 2;
  return svg(
    "g",
    { class: dashed ? "edge dashed" : "edge" },
    svg("path", { d: `M${start},${from.y} C${bend},${from.y} ${bend},${to.y} ${end},${to.y}` }),
    svg("polygon", { points: `${end},${to.y - 2.5} ${end + 5},${to.y} ${end},${to.y + 2.5}` }),
  );
}

/**
 * @param {GraphNode} node
 * @param {Box} box
 * @param {boolean} focused
 */
function drawNode(node, { x, y, width }, focused) {
  const href = focused ? undefined : node.href;
  return svg(
    href ? "a" : "g",
    { class: `node ${node.style}${focused ? " focus" : ""}`, ...(href && { href }) },
    svg("title", {}, node.label),
    svg("rect", { x, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: 6 }),
    svg("text", { x: x + width / 2, y }, shortLabel(node)),
  );
}

/**
 * @param {GraphNode} focus
 * @param {GraphNode[][]} columns
 * @param {GraphEdge[]} edges
 */
export function drawGraph(focus, columns, edges) {
  const { boxes, width, height } = layOut(columns);
  const lines = edges.map(({ from, to, dashed = false }) => {
    const [start, end] = [boxes.get(from), boxes.get(to)];
    return start && end ? drawEdge(start, end, dashed) : null;
  });
  return svg(
    "svg",
    { class: "graph", viewBox: `0 0 ${width} ${height}`, style: `max-height: ${height}px` },
    ...lines,
    ...[...boxes].map(([node, box]) => drawNode(node, box, node === focus)),
  );
}

/**
 * A node between those that lead to it and those that it leads to.
 * @param {GraphNode[]} sources
 * @param {GraphNode} focus
 * @param {GraphNode[]} targets
 * @param {(neighbour: GraphNode) => boolean} isDashed
 */
export function drawStar(sources, focus, targets, isDashed = () => false) {
  return drawGraph(
    focus,
    [sources, [focus], targets],
    [
      ...sources.map((from) => ({ from, to: focus, dashed: isDashed(from) })),
      ...targets.map((to) => ({ from: focus, to, dashed: isDashed(to) })),
    ],
  );
}

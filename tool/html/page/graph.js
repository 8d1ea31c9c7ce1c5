// Draws a neighbourhood in columns, with arrows from each column to the next.
import { byId, formatCount, html, svg } from "cpa/dom.js";
import { BOX_HEIGHT, layOut } from "cpa/layout.js";
import { shownAs, symbolAddress } from "cpa/links.js";
import { revealList } from "cpa/lists.js";
import { idOf } from "cpa/report.js";

/** @import { Box, Route } from "cpa/layout.js" */
/** @import { Kind } from "cpa/report.js" */
/**
 * @typedef {{label: string, style: string, href?: string, action?: () => void}} GraphNode
 * @typedef {{from: GraphNode, to: GraphNode, dashed?: boolean}} GraphEdge
 */

const COLUMN_LIMIT = 10;
const LABEL_TAIL = 8;

/** @type {WeakMap<Element, () => void>} Draws a figure's graph for the room that there is now. */
const painters = new WeakMap();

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
 * The nodes for the first items, and one that leads to the rest.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => GraphNode} node
 * @param {string} listTitle Of the list in the same view that has all the items.
 * @returns {GraphNode[]}
 */
export function column(items, node, listTitle) {
  if (items.length <= COLUMN_LIMIT) return items.map((item) => node(item));
  const shown = items.slice(0, COLUMN_LIMIT - 1).map((item) => node(item));
  const label = `${formatCount(items.length - shown.length)} more`;
  return [...shown, { label, style: "more", action: () => revealList(listTitle, shown.length) }];
}

/**
 * An id without its file, and then without its middle: the start has the function that tells
 * allocations apart, and the end has the field.
 * @param {GraphNode} node
 * @param {number} limit
 */
function shortLabel({ label }, limit) {
  const characters = [...label.replace(/^[^:]*\.\w+::/, "")];
  if (characters.length <= limit) return characters.join("");
  const head = characters.slice(0, limit - LABEL_TAIL - 1);
  return [...head, "…", ...characters.slice(-LABEL_TAIL)].join("");
}

/**
 * @param {Route} route
 * @param {number} y Where it ends.
 * @param {boolean} dashed
 */
function drawEdge({ path, x, direction }, y, dashed) {
  return svg(
    "g",
    { class: dashed ? "edge dashed" : "edge" },
    svg("path", { d: path }),
    svg("polygon", { points: `${x},${y - 2.5} ${x + 5 * direction},${y} ${x},${y + 2.5}` }),
  );
}

/**
 * @param {Element} element
 * @param {() => void} action
 */
function makeButton(element, action) {
  element.setAttribute("role", "button");
  element.setAttribute("tabindex", "0");
  element.addEventListener("click", action);
  element.addEventListener("keydown", (event) => {
    if (!(event instanceof KeyboardEvent) || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    action();
  });
}

/**
 * @param {GraphNode} node
 * @param {string} text
 * @param {Box} box
 * @param {boolean} focused
 */
function drawNode(node, text, { x, y, width }, focused) {
  const href = focused ? undefined : node.href;
  const drawn = svg(
    href ? "a" : "g",
    { class: `node ${node.style}${focused ? " focus" : ""}`, ...(href && { href }) },
    svg("title", {}, node.label),
    svg("rect", { x, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: 6 }),
    svg("text", { x: x + width / 2, y }, text),
  );
  if (node.action) makeButton(drawn, node.action);
  return drawn;
}

/**
 * @param {GraphNode} focus
 * @param {GraphNode[][]} columns
 * @param {GraphEdge[]} edges
 * @param {number} room
 */
function drawInRoom(focus, columns, edges, room) {
  const lengths = columns.map((nodes) => nodes.map((node) => shortLabel(node, Infinity).length));
  const { boxes, width, height, labelLimit, route } = layOut(lengths, room);
  const placed = boxes.flat();
  const boxOf = new Map(columns.flat().map((node, at) => [node, placed[at]]));
  const lines = edges.map(({ from, to, dashed = false }) => {
    const [start, end] = [boxOf.get(from), boxOf.get(to)];
    return start && end ? drawEdge(route(start, end), end.y, dashed) : null;
  });
  return svg(
    "svg",
    { class: "graph", viewBox: `0 0 ${width} ${height}`, style: `max-height: ${height}px` },
    ...lines,
    ...[...boxOf].map(([node, box]) =>
      drawNode(node, shortLabel(node, labelLimit), box, node === focus),
    ),
  );
}

/**
 * A figure that `paintGraphs` fills, once it is in the page and has a width.
 * @param {GraphNode} focus
 * @param {GraphNode[][]} columns
 * @param {GraphEdge[]} edges
 */
export function drawGraph(focus, columns, edges) {
  const figure = html("figure", {});
  const filled = columns.filter((nodes) => nodes.length);
  let room = -1;
  painters.set(figure, () => {
    if (room === figure.clientWidth) return;
    room = figure.clientWidth;
    figure.replaceChildren(drawInRoom(focus, filled, edges, room));
  });
  return figure;
}

export function paintGraphs() {
  for (const figure of byId("detail").querySelectorAll("figure")) painters.get(figure)?.();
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

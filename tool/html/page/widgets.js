// The pieces that the views are made of: links, headings and long lists.
import { formatCount, html } from "cpa/dom.js";
import { fileAddress, shownAs, symbolAddress } from "cpa/links.js";
import { calls, idOf, placeOf, strings, targetCount } from "cpa/report.js";

/** @import { Child } from "cpa/dom.js" */
/** @import { Kind, Place } from "cpa/report.js" */

const MORE_ROWS = 500;
const MODELS_FOLDER = "<libc>/";

/**
 * Its text leaves out the symbol's own file, which is always shown nearby.
 * @param {Kind} kind
 * @param {number} row
 */
export function symbolLink(kind, row) {
  const [symbol, id] = [shownAs(kind, row), idOf(kind, row)];
  const file = `${strings[placeOf(kind, row).file]}::`;
  const attributes = { class: `name ${symbol.kind}`, href: symbolAddress(symbol), title: id };
  return html("a", attributes, id.startsWith(file) ? id.slice(file.length) : id);
}

/**
 * @param {string} path
 * @param {number} line
 */
export function fileLink(path, line) {
  if (!path) return null;
  if (path.startsWith(MODELS_FOLDER)) return html("span", { class: "aside file" }, "library model");
  const attributes = { class: "aside file", href: fileAddress(path, line) };
  return html("a", attributes, line ? `${path}:${line}` : path);
}

/** @param {Place} place */
export function placeLink(place) {
  return fileLink(strings[place.file], place.line);
}

/** @param {number} number */
export function countCell(number) {
  return html("span", { class: "count" }, formatCount(number));
}

/**
 * @param {Kind} kind
 * @returns {(row: number) => Child[]}
 */
export function symbolRow(kind) {
  return (row) => [symbolLink(kind, row), placeLink(placeOf(kind, row))];
}

/** @param {number} call */
export function callRow(call) {
  const outside = calls.unknown[call] ? html("span", { class: "tag" }, "+ outside") : null;
  const [link, place] = symbolRow("call")(call);
  return [countCell(targetCount(call)), link, outside, place];
}

/**
 * @param {string} kind
 * @param {string} name
 * @param {Child[]} facts Each becomes a line.
 */
export function heading(kind, name, ...facts) {
  const lines = facts.map((fact) => (fact ? html("p", {}, fact) : null));
  return html("div", {}, html("p", { class: "kind" }, kind), html("h1", {}, name), ...lines);
}

/**
 * @param {string} title
 * @param {Child[]} children
 */
export function section(title, ...children) {
  return html("section", { "aria-label": title }, html("h2", {}, title), ...children);
}

/**
 * A titled list that shows its first rows, and more on request. Nothing for an empty one.
 * @template T
 * @param {string} title
 * @param {T[]} items
 * @param {(item: T) => Child[]} cells
 */
export function list(title, items, cells, firstRows = 25) {
  if (items.length === 0) return null;
  const rows = html("ul", {});
  const button = html("button", { type: "button" });
  /** @param {number} count */
  const extend = (count) => {
    const shown = rows.childElementCount;
    rows.append(...items.slice(shown, shown + count).map((item) => html("li", {}, ...cells(item))));
    const left = items.length - rows.childElementCount;
    button.hidden = left === 0;
    button.textContent = `Show more (${formatCount(left)} left)`;
    return rows.children[shown];
  };
  button.addEventListener("click", () => extend(MORE_ROWS).querySelector("a")?.focus());
  extend(firstRows);
  const whole = section(title, rows, button);
  whole.firstElementChild?.append(` · ${formatCount(items.length)}`);
  return whole;
}

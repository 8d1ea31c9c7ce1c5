// The pieces that the views are made of: links, rows and headings.
import { formatCount, html } from "cpa/dom.js";
import { fileAddress, shownAs, symbolAddress } from "cpa/links.js";
import { idOf, mayCallUnknown, placeOf, strings, targetCount } from "cpa/report.js";

/** @import { Child } from "cpa/dom.js" */
/** @import { Kind, Place } from "cpa/report.js" */

const MODELS_FOLDER = "<libc>/";

/** @param {string} path */
export function isModelFile(path) {
  return path.startsWith(MODELS_FOLDER);
}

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
  if (isModelFile(path)) return html("span", { class: "aside file" }, "library model");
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
  const outside = mayCallUnknown(call) ? html("span", { class: "tag" }, "+ outside") : null;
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

// Long lists, which show their first rows and more on request.
import { formatCount, html } from "cpa/dom.js";
import { section } from "cpa/widgets.js";

/** @import { Child } from "cpa/dom.js" */

const MORE_ROWS = 500;

/** @type {WeakMap<Element, (count: number) => void>} Makes a list show at least so many rows. */
const growers = new WeakMap();

/**
 * A titled list. Nothing for an empty one.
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
  const grow = (count) => {
    for (const item of items.slice(rows.childElementCount, count))
      rows.append(html("li", {}, ...cells(item)));
    const left = items.length - rows.childElementCount;
    button.hidden = left === 0;
    button.textContent = `Show more (${formatCount(left)} left)`;
  };
  const whole = section(title, rows, button);
  whole.firstElementChild?.append(` · ${formatCount(items.length)}`);
  growers.set(whole, grow);
  button.addEventListener("click", () => showFrom(whole, rows.childElementCount));
  grow(firstRows);
  return whole;
}

/**
 * Shows the rows of a list from one on, and puts the focus there.
 * @param {Element} whole
 * @param {number} first
 */
function showFrom(whole, first) {
  growers.get(whole)?.(first + MORE_ROWS);
  whole.querySelectorAll("li")[first]?.querySelector("a")?.focus();
}

/**
 * Goes to the list that has what a graph has no room for.
 * @param {string} title
 * @param {number} drawn How many of its rows the graph has.
 */
export function revealList(title, drawn) {
  const whole = document.querySelector(`#detail section[aria-label="${title}"]`);
  if (!whole) return;
  showFrom(whole, drawn);
  whole.scrollIntoView();
}

/**
 * How many rows each section of a view shows.
 * @param {Element} view
 */
export function listLengths(view) {
  return [...view.children].map((part) => part.querySelector("ul")?.childElementCount ?? 0);
}

/**
 * @param {Element} view
 * @param {number[]} lengths
 */
export function restoreLists(view, lengths) {
  [...view.children].forEach((part, at) => growers.get(part)?.(lengths[at] ?? 0));
}

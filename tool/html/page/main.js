// Starts the page: shows what the address names, and binds the keys.
import { callView, functionView, libraryView } from "cpa/call_views.js";
import { byId } from "cpa/dom.js";
import { paintGraphs } from "cpa/graph.js";
import { followHistory, go } from "cpa/history.js";
import { resolve, symbolAddress } from "cpa/links.js";
import { listLengths, restoreLists } from "cpa/lists.js";
import {
  fileView,
  macroView,
  missingView,
  overview,
  projectName,
  widestCalls,
} from "cpa/overview.js";
import { expressionView, objectView, pointerView } from "cpa/pointer_views.js";
import { calls, callsInFile, isIndirect, placeOf, report } from "cpa/report.js";
import { SearchBox } from "cpa/search.js";
import { SourcePane } from "cpa/source.js";
import { startTheme, toggleTheme } from "cpa/theme.js";

/**
 * How the reader left a view.
 * @typedef {object} ViewState
 * @property {number[]} lists
 * @property {number} focus Which of the details' links had the focus, or -1.
 * @property {[number, number][]} scroll Of each pane.
 */

const VIEWS = {
  function: functionView,
  library: libraryView,
  call: callView,
  pointer: pointerView,
  object: objectView,
  expression: expressionView,
};

const detail = byId("detail");
const keysDialog = /** @type {HTMLDialogElement} */ (byId("keys"));
const source = new SourcePane();
const search = new SearchBox();
const panes = [detail, source.code];

function firstPlace() {
  if (widestCalls.length) return placeOf("call", widestCalls[0]);
  return { file: report.files[0] ?? 0, line: 0, column: 0 };
}

/** @param {ReturnType<typeof resolve>} target */
function viewOf({ id, symbol, place, isMacro }) {
  if (symbol) return VIEWS[symbol.kind](symbol.row);
  if (place) return isMacro ? macroView(place, source.text) : fileView(place.file);
  return id ? missingView(id) : overview();
}

/** @returns {ViewState} */
function captureView() {
  return {
    lists: listLengths(detail),
    focus: [...detail.querySelectorAll("a")].findIndex((link) => link === document.activeElement),
    scroll: panes.map((pane) => [pane.scrollLeft, pane.scrollTop]),
  };
}

/** @param {ViewState} state */
function restoreView({ lists, focus, scroll }) {
  restoreLists(detail, lists);
  detail.querySelectorAll("a")[focus]?.focus({ preventScroll: true });
  panes.forEach((pane, at) => pane.scrollTo(...scroll[at]));
}

/** @param {ViewState | undefined} state */
function showAddress(state) {
  const target = resolve(location.hash);
  const { id, symbol, place } = target;
  const hadFocus = detail.contains(document.activeElement);
  source.show(symbol ? placeOf(symbol.kind, symbol.row) : (place ?? firstPlace()));
  detail.replaceChildren(...viewOf(target).filter((part) => part !== null));
  paintGraphs();
  detail.scrollTo(0, 0);
  if (hadFocus) detail.focus();
  if (state) restoreView(state);
  document.title = `${id ? `${id} · ` : ""}${projectName} · cpa`;
}

/** @param {1 | -1} direction Wraps around at the ends of the file. */
function stepIndirectCall(direction) {
  const { file, line, column } = source.place;
  const sites = callsInFile(file).filter(isIndirect);
  sites.sort(
    (a, b) => direction * (calls.line[a] - calls.line[b] || calls.column[a] - calls.column[b]),
  );
  const current = sites.findIndex((row) => symbolAddress({ kind: "call", row }) === location.hash);
  const isAhead = (/** @type {number} */ call) =>
    direction * (calls.line[call] - line || calls.column[call] - column) >= 0;
  const row = (current < 0 ? sites.find(isAhead) : sites[current + 1]) ?? sites[0];
  if (row !== undefined) go(symbolAddress({ kind: "call", row }));
}

/** @type {Record<string, (() => void) | undefined>} */
const KEYS = {
  "/": () => search.focus(),
  "?": () => keysDialog.showModal(),
  n: () => stepIndirectCall(1),
  p: () => stepIndirectCall(-1),
  d: () => detail.focus(),
  s: () => source.focus(),
  o: () => byId("home").click(),
  t: toggleTheme,
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  const action = KEYS[event.key];
  const busy = event.target === search.input || keysDialog.open;
  if (!action || busy || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}

startTheme();
byId("project").textContent = projectName;
byId("incomplete").hidden = report.complete;
byId("theme").addEventListener("click", toggleTheme);
byId("show-keys").addEventListener("click", () => keysDialog.showModal());
addEventListener("keydown", onKey);
addEventListener("resize", paintGraphs);
followHistory(showAddress, captureView);

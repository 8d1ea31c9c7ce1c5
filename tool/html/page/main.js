// Starts the page: shows what the address names, and binds the keys.
import { callView, functionView } from "cpa/call_views.js";
import { byId } from "cpa/dom.js";
import { resolve, symbolAddress } from "cpa/links.js";
import { fileView, missingView, overview, projectName, widestCalls } from "cpa/overview.js";
import { expressionView, objectView, pointerView } from "cpa/pointer_views.js";
import { calls, callsInFile, isIndirect, placeOf, report } from "cpa/report.js";
import { SearchBox } from "cpa/search.js";
import { SourcePane } from "cpa/source.js";
import { startTheme, toggleTheme } from "cpa/theme.js";

const VIEWS = {
  function: functionView,
  call: callView,
  pointer: pointerView,
  object: objectView,
  expression: expressionView,
};

const detail = byId("detail");
const keysDialog = /** @type {HTMLDialogElement} */ (byId("keys"));
const source = new SourcePane();
const search = new SearchBox();

function firstPlace() {
  if (widestCalls.length) return placeOf("call", widestCalls[0]);
  return { file: report.files[0] ?? 0, line: 0, column: 0 };
}

function showAddress() {
  const { id, symbol, place } = resolve(location.hash);
  const hadFocus = detail.contains(document.activeElement);
  let parts;
  if (symbol) parts = VIEWS[symbol.kind](symbol.row);
  else if (place) parts = fileView(place.file);
  else parts = id ? missingView(id) : overview();
  detail.replaceChildren(...parts.filter((part) => part !== null));
  detail.scrollTo(0, 0);
  if (hadFocus) detail.focus();
  source.show(symbol ? placeOf(symbol.kind, symbol.row) : (place ?? firstPlace()));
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
  if (row !== undefined) location.hash = symbolAddress({ kind: "call", row });
}

/** @type {Record<string, (() => void) | undefined>} */
const KEYS = {
  "/": () => search.focus(),
  "?": () => keysDialog.showModal(),
  n: () => stepIndirectCall(1),
  p: () => stepIndirectCall(-1),
  d: () => detail.focus(),
  s: () => source.code.focus(),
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
addEventListener("hashchange", showAddress);
showAddress();

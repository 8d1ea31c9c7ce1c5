// The views that sum up: the whole program, one file, and one use of a macro.
import { formatCount, html } from "cpa/dom.js";
import { fileAddress } from "cpa/links.js";
import { list } from "cpa/lists.js";
import { expressionRow, pointerRow } from "cpa/pointer_views.js";
import {
  calls,
  callsInFile,
  expressionsInFile,
  functions,
  isIndirect,
  librariesWithId,
  placeOf,
  placeText,
  pointers,
  report,
  rowsWhere,
  setSizes,
  strings,
  targetCount,
} from "cpa/report.js";
import {
  callRow,
  countCell,
  fileLink,
  heading,
  placeLink,
  section,
  symbolLink,
  symbolRow,
} from "cpa/widgets.js";

/** @import { FileText } from "cpa/file_text.js" */
/** @import { Diagnostic, Place } from "cpa/report.js" */

const TOP_ROWS = 10;
const SEVERITIES = ["error", "warning", "note"];
const PLAIN_FOLDERS = new Set(["", "src", "source", "build"]);

export const projectName =
  report.root.split("/").findLast((folder) => !PLAIN_FOLDERS.has(folder)) ?? "report";

/** @param {number[]} sites */
function widestFirst(sites) {
  return sites.sort((a, b) => targetCount(b) - targetCount(a));
}

/** The program's own indirect calls. Those that libraries make are listed apart. */
export const widestCalls = widestFirst(
  rowsWhere(calls.indirect, (indirect, call) => indirect && !calls.via[call]),
);

/** @param {Diagnostic} diagnostic */
function diagnosticRow({ severity, code, message, file, line }) {
  return [
    html("span", { class: `severity ${severity}` }, severity),
    html("span", {}, message, " ", html("span", { class: "muted" }, code)),
    fileLink(file, line),
  ];
}

/** @param {Diagnostic[]} diagnostics */
function diagnosticList(diagnostics) {
  const rank = (/** @type {Diagnostic} */ { severity }) => SEVERITIES.indexOf(severity);
  const gravestFirst = [...diagnostics].sort((a, b) => rank(a) - rank(b));
  return list("Diagnostics", gravestFirst, diagnosticRow, TOP_ROWS);
}

function tiles() {
  const resolved = widestCalls.filter(targetCount);
  const targets = resolved.reduce((sum, call) => sum + targetCount(call), 0);
  const figures = [
    [formatCount(functions.id.length), "functions"],
    [formatCount(pointers.id.length), "pointers"],
    [formatCount(widestCalls.length), "indirect calls"],
    [formatCount(resolved.length), "resolved"],
    [(targets / Math.max(resolved.length, 1)).toFixed(1), "mean targets"],
  ];
  const boxes = figures.map(([figure, label]) => html("div", {}, html("b", {}, figure), label));
  return html("div", { class: "tiles" }, ...boxes);
}

function widestPointers() {
  const sizes = setSizes();
  const size = (/** @type {number} */ row) => sizes[pointers.points_to[row]];
  return rowsWhere(pointers.points_to, (set) => sizes[set]).sort((a, b) => size(b) - size(a));
}

/** @param {number} row */
function unmodelledRow(row) {
  const { name, cost } = report.unmodelled;
  return [countCell(cost[row]), symbolLink("library", librariesWithId(name[row])[0])];
}

/** @param {string} path */
function fileRow(path) {
  return [html("a", { class: "name", href: fileAddress(path, 0) }, path)];
}

export function overview() {
  const options = report.options.map(([name, value]) => `${strings[name]}: ${strings[value]}`);
  return [
    heading("overview", projectName, html("span", { class: "muted" }, options.join(" · "))),
    tiles(),
    list("Calls with the most targets", widestCalls, callRow, TOP_ROWS),
    diagnosticList(report.diagnostics) ?? section("Diagnostics", "None."),
    list("Callbacks from libraries", widestFirst(rowsWhere(calls.via, Boolean)), callRow, TOP_ROWS),
    list("Pointers with the most targets", widestPointers(), pointerRow, TOP_ROWS),
    list("Unmodelled functions", [...report.unmodelled.name.keys()], unmodelledRow, TOP_ROWS),
    list("Files", report.files.map((file) => strings[file]).sort(), fileRow, TOP_ROWS),
  ];
}

/** @param {number} file */
export function fileView(file) {
  const defined = rowsWhere(functions.file, (other) => other === file);
  defined.sort((a, b) => functions.line[a] - functions.line[b]);
  return [
    heading("file", strings[file]),
    diagnosticList(report.diagnostics.filter((diagnostic) => diagnostic.file === strings[file])),
    list("Indirect calls", callsInFile(file).filter(isIndirect), callRow),
    list("Functions", defined, symbolRow("function")),
  ];
}

/**
 * All that comes from a macro is placed where the macro is used.
 * @param {Place} place
 * @param {FileText} text
 */
export function macroView(place, text) {
  const name = text.nameAt(place);
  /** @type {(kind: "call" | "expression", row: number) => boolean} */
  const isHere = (kind, row) => placeText(placeOf(kind, row)) === placeText(place);
  const sites = callsInFile(place.file).filter(
    (row) => isHere("call", row) || (name && text.tokenOfCall(row) === name),
  );
  const values = expressionsInFile(place.file).filter((row) => isHere("expression", row));
  return [
    heading("macro expansion", name?.text ?? placeText(place), placeLink(place)),
    list("Its calls", sites, callRow),
    list("Its pointer expressions", values, expressionRow),
  ];
}

/** @param {string} id */
export function missingView(id) {
  return [heading("not found", id, "This report has no such symbol or file. Try the search.")];
}

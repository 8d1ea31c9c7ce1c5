// The report, which the page holds as columns, and the indexes over it. Opening a page should cost
// little more than parsing it, so each index is built on first use.
import { byId } from "cpa/dom.js";

/**
 * Strings are indices into `strings`; other references are row numbers, or -1.
 * @template {string} Name
 * @typedef {Record<Name | "file" | "line" | "column", number[]>} Table
 */
/**
 * @typedef {{severity: string, code: string, message: string, file: string, line: number}} Diagnostic
 * @typedef {object} Report
 * @property {string[]} strings
 * @property {string} root
 * @property {boolean} complete
 * @property {[number, number][]} options
 * @property {number[]} files
 * @property {Table<"id" | "name" | "kind" | "base"> & {offset: (number | null)[]}} objects
 * @property {{objects: number[][], extends: number[]}} sets
 * @property {Table<"id" | "name" | "function" | "type" | "points_to">} pointers
 * @property {number[]} pointer_bases For each pointer that is a field, the id of its base.
 * @property {Table<"id" | "name" | "end_line" | "reachable">} functions
 * @property {Table<"id" | "caller" | "callee" | "indirect" | "via" | "unknown" | "reason">
 *   & Record<"end_line" | "end_column", number[]> & Record<"targets" | "external", number[][]>} calls
 * @property {number[]} unnamed_calls Those that may reach outside code that `external` lacks.
 * @property {Table<"name" | "points_to">} expressions
 * @property {Table<"name" | "id" | "is_function">} references
 * @property {Record<"name" | "cost", number[]>} unmodelled
 * @property {Diagnostic[]} diagnostics
 */
/** @typedef {"function" | "library" | "call" | "pointer" | "object" | "expression"} Kind */
/** @typedef {{file: number, line: number, column: number}} Place */

/** @type {Report} */
export const report = JSON.parse(byId("report").textContent ?? "");
export const { strings, objects, sets, pointers, functions, calls, expressions, references } =
  report;

/** The functions outside the program that it calls or points to. They have names, but no places. */
function libraryTable() {
  const own = new Set(functions.id);
  const isCode = (/** @type {number} */ id, /** @type {number} */ row) =>
    strings[objects.kind[row]] === "function" && id === objects.base[row] && !own.has(id);
  const pointedTo = rowsWhere(objects.id, isCode).map((row) => objects.id[row]);
  const id = [...new Set([...calls.external.flat(), ...report.unmodelled.name, ...pointedTo])];
  const none = id.map(() => 0);
  return { id, name: id, file: none, line: none, column: none };
}

export const libraries = libraryTable();
export const tables = {
  function: functions,
  library: libraries,
  call: calls,
  pointer: pointers,
  object: objects,
  expression: expressions,
};

/**
 * @template T
 * @param {() => T} compute
 * @returns {() => T}
 */
export function lazy(compute) {
  /** @type {T | undefined} */
  let value;
  return () => (value ??= compute());
}

/**
 * The numbers of the rows whose value in a column passes a test.
 * @template T
 * @param {T[]} column
 * @param {(value: T, row: number) => unknown} test
 */
export function rowsWhere(column, test) {
  const rows = [];
  for (let row = 0; row < column.length; row++) if (test(column[row], row)) rows.push(row);
  return rows;
}

/**
 * @param {number[]} column
 * @returns {(value: number) => number[]} The rows that have a value.
 */
export function indexOn(column) {
  const index = lazy(() => {
    /** @type {Map<number, number[]>} */
    const rows = new Map();
    column.forEach((value, row) => {
      if (!rows.get(value)?.push(row)) rows.set(value, [row]);
    });
    return rows;
  });
  return (value) => index().get(value) ?? [];
}

export const functionsWithId = indexOn(functions.id);
export const librariesWithId = indexOn(libraries.id);
export const pointersWithId = indexOn(pointers.id);
export const objectsWithId = indexOn(objects.id);
export const objectsInBase = indexOn(objects.base);
const pointersInBase = indexOn(report.pointer_bases);
export const callsInFile = indexOn(calls.file);
export const expressionsInFile = indexOn(expressions.file);

/**
 * @param {Kind} kind
 * @param {number} row
 * @returns {Place}
 */
export function placeOf(kind, row) {
  const table = tables[kind];
  return { file: table.file[row], line: table.line[row], column: table.column[row] };
}

/**
 * What names a row in a link. An expression has no id but its place and its name.
 * @param {Kind} kind
 * @param {number} row
 */
export function idOf(kind, row) {
  if (kind !== "expression") return strings[tables[kind].id[row]];
  return `${placeText(placeOf(kind, row))}:${strings[expressions.name[row]]}`;
}

/** @param {Place} place */
export function placeText({ file, line, column }) {
  return `${strings[file]}:${line}:${column}`;
}

/** @param {number} call */
export function isIndirect(call) {
  return Boolean(calls.indirect[call] || calls.via[call]);
}

/**
 * The functions that a call may reach, the program's and the libraries'. Unknown code is no target.
 * @param {number} call
 */
export function targetCount(call) {
  return calls.targets[call].length + calls.external[call].length;
}

const unnamedCalls = lazy(() => new Set(report.unnamed_calls));

/** @param {number} call */
export function mayCallUnknown(call) {
  return unnamedCalls().has(call);
}

/** @param {number} set */
export function setMembers(set) {
  const parts = [];
  for (; set >= 0; set = sets.extends[set]) parts.push(sets.objects[set]);
  return parts.flat().sort((a, b) => a - b);
}

/**
 * For each set, how many of its objects pass a test.
 * @param {(object: number) => boolean} test
 */
function countInSets(test) {
  const counts = new Uint32Array(sets.objects.length);
  sets.objects.forEach((own, set) => {
    if (sets.extends[set] >= 0) counts[set] = counts[sets.extends[set]];
    for (const object of own) if (test(object)) counts[set]++;
  });
  return counts;
}

export const setSizes = lazy(() => countInSets(() => true));

/**
 * The pointers whose sets hold an object.
 * @param {number} object
 */
export function pointersTo(object) {
  const holds = countInSets((member) => member === object);
  return rowsWhere(pointers.points_to, (set) => holds[set]);
}

/**
 * The pointers stored at a place. The start of an object stands for all of it.
 * @param {number} object
 */
export function pointersIn(object) {
  const fields = objects.offset[object] ? [] : pointersInBase(objects.base[object]);
  return [...new Set([...pointersWithId(objects.id[object]), ...fields])];
}

/**
 * The objects that the pointers stored in some objects may point to.
 * @param {number[]} holders
 */
export function contentsOf(holders) {
  /** @type {Set<number>} */
  const parts = new Set();
  for (const row of holders.flatMap(pointersIn))
    for (let set = pointers.points_to[row]; set >= 0 && !parts.has(set); set = sets.extends[set])
      parts.add(set);
  return [...new Set([...parts].flatMap((set) => sets.objects[set]))].sort((a, b) => a - b);
}

/**
 * @param {number} file
 * @returns {string[] | undefined} Nothing when the file's text is not in the page.
 */
export function linesOf(file) {
  const json = document.getElementById(`file-${file}`)?.textContent;
  if (!json) return undefined;
  return JSON.parse(json)
    .replace(/(\r\n|\r|\n)$/, "")
    .split(/\r\n|\r|\n/);
}

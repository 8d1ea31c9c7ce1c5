// Addresses within the page: #KIND=ID for a symbol, and #file=PATH or #file=PATH:LINE for source.
import {
  expressionsInFile,
  functionsWithId,
  idOf,
  objects,
  report,
  strings,
  tables,
} from "cpa/report.js";

/** @import { Kind, Place } from "cpa/report.js" */
/** @typedef {{kind: Kind, row: number}} Symbol */

/**
 * @param {string} kind
 * @param {string} id
 */
function address(kind, id) {
  return `#${kind}=${encodeURIComponent(id).replaceAll("%3A", ":").replaceAll("%2F", "/")}`;
}

/**
 * An object that is a function of the program is shown as that function.
 * @param {Kind} kind
 * @param {number} row
 * @returns {Symbol}
 */
export function shownAs(kind, row) {
  const isCode = kind === "object" && strings[objects.kind[row]] === "function";
  const [defined] = isCode ? functionsWithId(objects.id[row]) : [];
  return defined === undefined ? { kind, row } : { kind: "function", row: defined };
}

/** @param {Symbol} symbol */
export function symbolAddress({ kind, row }) {
  return address(kind, idOf(kind, row));
}

/**
 * @param {string} path
 * @param {number} line 0 for the whole file.
 */
export function fileAddress(path, line) {
  return address("file", line ? `${path}:${line}` : path);
}

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // Typed by hand, with a bare percent sign.
  }
}

/**
 * @param {string} text PATH, PATH:LINE or PATH:LINE:COLUMN.
 * @returns {Place | undefined}
 */
function findPlace(text) {
  const [, path, line = 0, column = 0] = /^(.*?)(?::(\d+))?(?::(\d+))?$/s.exec(text) ?? [];
  const file = report.files.find((id) => strings[id] === path);
  return file === undefined ? undefined : { file, line: Number(line), column: Number(column) };
}

/**
 * @param {Kind} kind
 * @param {string} id
 * @returns {Symbol | undefined}
 */
function findSymbol(kind, id) {
  const row =
    kind === "expression"
      ? expressionsInFile(findPlace(id)?.file ?? -1).find((row) => idOf(kind, row) === id)
      : tables[kind].id.findIndex((text) => strings[text] === id);
  return row === undefined || row < 0 ? undefined : { kind, row };
}

/**
 * What an address leads to. A bare #ID is tried as each kind of symbol.
 * @param {string} hash
 * @returns {{id: string, symbol?: Symbol, place?: Place}}
 */
export function resolve(hash) {
  const [, prefix, rest = ""] = /^#(?:([a-z]+)=)?(.*)$/s.exec(hash) ?? [];
  const id = decoded(rest);
  if (!id) return { id };
  for (const kind of /** @type {Kind[]} */ (Object.keys(tables))) {
    const symbol = !prefix || prefix === kind ? findSymbol(kind, id) : undefined;
    if (symbol) return { id, symbol };
  }
  return { id, place: !prefix || prefix === "file" ? findPlace(id) : undefined };
}

// Addresses within the page: #KIND=ID for a symbol, #file=PATH or #file=PATH:LINE for source, and
// #macro=PATH:LINE:COLUMN for what a macro expands to.
import {
  expressionsInFile,
  functionsWithId,
  idOf,
  librariesWithId,
  objects,
  placeOf,
  placeText,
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
 * The program's function of an id, or else the library's.
 * @param {number} id
 * @returns {Symbol | undefined}
 */
export function functionWithId(id) {
  const [[own], [library]] = [functionsWithId(id), librariesWithId(id)];
  if (own !== undefined) return { kind: "function", row: own };
  return library === undefined ? undefined : { kind: "library", row: library };
}

/**
 * An object that is a function is shown as that function.
 * @param {Kind} kind
 * @param {number} row
 * @returns {Symbol}
 */
export function shownAs(kind, row) {
  const isCode = kind === "object" && strings[objects.kind[row]] === "function";
  return (isCode ? functionWithId(objects.id[row]) : undefined) ?? { kind, row };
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

/** @param {Place} place */
export function macroAddress(place) {
  return address("macro", placeText(place));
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
 * @param {string} id PATH:LINE:COLUMN:NAME. The name may be left out if the place has only one.
 * @returns {number | undefined}
 */
function findExpression(id) {
  const place = findPlace(id) ?? findPlace(id.slice(0, id.lastIndexOf(":")));
  const rows = expressionsInFile(place?.file ?? -1).filter(
    (row) => idOf("expression", row) === id || placeText(placeOf("expression", row)) === id,
  );
  return rows.length === 1 ? rows[0] : undefined;
}

/**
 * @param {Kind} kind
 * @param {string} id
 * @returns {Symbol | undefined}
 */
function findSymbol(kind, id) {
  const row =
    kind === "expression"
      ? findExpression(id)
      : tables[kind].id.findIndex((text) => strings[text] === id);
  return row === undefined || row < 0 ? undefined : shownAs(kind, row);
}

/**
 * What an address leads to. A bare #ID is tried as each kind of symbol.
 * @param {string} hash
 * @returns {{id: string, symbol?: Symbol, place?: Place, isMacro?: boolean}}
 */
export function resolve(hash) {
  const [, prefix, rest = ""] = /^#(?:([a-z]+)=)?(.*)$/s.exec(hash) ?? [];
  const id = decoded(rest);
  if (!id) return { id };
  for (const kind of /** @type {Kind[]} */ (Object.keys(tables))) {
    const symbol = !prefix || prefix === kind ? findSymbol(kind, id) : undefined;
    if (symbol) return { id, symbol };
  }
  const isMacro = prefix === "macro" || prefix === "expression";
  return {
    id,
    place: !prefix || prefix === "file" || isMacro ? findPlace(id) : undefined,
    isMacro,
  };
}

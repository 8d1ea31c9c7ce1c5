// Decides which symbol each name in a file's text stands for. The report places declarations, calls
// and expressions exactly; other uses of a name are looked up by scope.
import {
  calls,
  callsInFile,
  expressions,
  expressionsInFile,
  functions,
  indexOn,
  isIndirect,
  lazy,
  objects,
  pointers,
  rowsWhere,
  strings,
  tables,
} from "cpa/report.js";
import { indexOfColumn, tokenise } from "cpa/tokens.js";

/** @import { Symbol } from "cpa/links.js" */
/** @import { Token } from "cpa/tokens.js" */

const MAX_CALL_LINES = 5; // How far below its start a call's name is looked for.

const localsOf = indexOn(pointers.function);

const globalsNamed = lazy(() => {
  /** @type {Map<string, Symbol[]>} */
  const found = new Map();
  /** @type {(kind: "function" | "pointer", row: number) => void} */
  const add = (kind, row) => {
    const name = strings[tables[kind].name[row]];
    if (!found.get(name)?.push({ kind, row })) found.set(name, [{ kind, row }]);
  };
  const isHeap = new Set(objects.id.filter((_, row) => strings[objects.kind[row]] === "heap"));
  functions.id.forEach((_, row) => add("function", row));
  for (const row of localsOf(0)) if (!isHeap.has(pointers.id[row])) add("pointer", row);
  return found;
});

/**
 * The rows of a table that start within a range of lines.
 * @param {number[]} rows
 * @param {number[]} lineOf
 * @param {number} first
 * @param {number} last
 */
function within(rows, lineOf, first, last) {
  return rows.filter((row) => lineOf[row] >= first && lineOf[row] <= last);
}

/** The names in one range of lines of a file. */
export class Names {
  /**
   * @param {number} file
   * @param {string[]} lines All of the file's.
   * @param {number} first
   * @param {number} last
   */
  constructor(file, lines, first, last) {
    this.file = file;
    this.lines = lines;
    this.functions = rowsWhere(
      functions.file,
      (other, row) =>
        other === file && functions.line[row] <= last && functions.end_line[row] >= first,
    );
    /** @type {Map<string, Symbol>} By "line:index". */
    this.placed = new Map();
    for (const row of within(expressionsInFile(file), expressions.line, first, last)) {
      const line = expressions.line[row];
      const index = indexOfColumn(lines[line - 1], expressions.column[row]);
      this.placed.set(`${line}:${index}`, { kind: "expression", row });
    }
    const sites = within(callsInFile(file), calls.line, first - MAX_CALL_LINES, last);
    // A macro or a callback puts several calls in one place. The indirect one wins by coming last.
    sites.sort((a, b) => Number(isIndirect(a)) - Number(isIndirect(b)));
    for (const row of sites) this.placed.set(this.keyOfCall(row), { kind: "call", row });
  }

  /**
   * Where the called name is spelled, or else the first name of the call, such as a macro's.
   * @param {number} call
   */
  keyOfCall(call) {
    const first = calls.line[call];
    const last = Math.min(Math.max(calls.end_line[call], first), first + MAX_CALL_LINES);
    const start = indexOfColumn(this.lines[first - 1] ?? "", calls.column[call]);
    let fallback = "";
    for (let line = first; line <= last; line++) {
      for (const token of tokenise(this.lines[line - 1] ?? "", false).tokens) {
        if (token.kind !== "name" || (line === first && token.start < start)) continue;
        if (token.text === strings[calls.callee[call]]) return `${line}:${token.start}`;
        fallback ||= `${line}:${token.start}`;
      }
    }
    return fallback;
  }

  /**
   * The nearest declaration above a line, in the function around it.
   * @param {string} name
   * @param {number} line
   * @returns {Symbol | undefined}
   */
  local(name, line) {
    const [row] = this.functions
      .filter((row) => functions.line[row] <= line && line <= functions.end_line[row])
      .flatMap((row) => localsOf(functions.id[row]))
      .filter((row) => strings[pointers.name[row]] === name && pointers.line[row] <= line)
      .sort((a, b) => pointers.line[b] - pointers.line[a]);
    return row === undefined ? undefined : { kind: "pointer", row };
  }

  /**
   * This file's own symbol, or else an external one, whose id is its name.
   * @param {string} name
   */
  global(name) {
    const candidates = globalsNamed().get(name) ?? [];
    const isExternal = (/** @type {Symbol} */ { kind, row }) =>
      kind !== "expression" && strings[tables[kind].id[row]] === name;
    return (
      candidates.find(({ kind, row }) => tables[kind].file[row] === this.file) ??
      candidates.find(isExternal)
    );
  }

  /**
   * @param {Token} token
   * @param {number} line
   * @returns {Symbol | undefined}
   */
  symbolAt(token, line) {
    const placed = this.placed.get(`${line}:${token.start}`);
    if (placed?.kind === "call") return placed;
    const before = this.lines[line - 1].slice(Math.max(token.start - 16, 0), token.start);
    const isMemberOrTag = /(\.|->|\b(struct|union|enum|goto)\s)\s*$/.test(before);
    if (isMemberOrTag) return placed;
    return this.local(token.text, line) ?? this.global(token.text) ?? placed;
  }
}

// Decides what each name in a file's text leads to. A link needs a record that the analysis placed
// at that very name; nothing is looked up by its spelling.
import { functionWithId } from "cpa/links.js";
import {
  calls,
  callsInFile,
  indexOn,
  isIndirect,
  references,
  objects,
  objectsInBase,
  placeOf,
  pointersWithId,
  strings,
  tables,
} from "cpa/report.js";

/** @import { FileText } from "cpa/file_text.js" */
/** @import { Symbol } from "cpa/links.js" */
/** @import { Token } from "cpa/tokens.js" */
/**
 * What is placed at one name. Whatever is spelled otherwise comes from a macro of that name.
 * @typedef {object} Records
 * @property {number[]} calls Those that spell it.
 * @property {(Symbol | undefined)[]} meanings What it declares or refers to, which may have no view.
 * @property {Symbol[]} expressions Those that end with it.
 * @property {Symbol[]} expansion The calls and expressions that it expands to.
 */

const PLACED_KINDS = /** @type {const} */ (["function", "pointer", "object", "expression"]);
const rowsInFile = Object.fromEntries(PLACED_KINDS.map((k) => [k, indexOn(tables[k].file)]));
const referencesInFile = indexOn(references.file);

/**
 * A variable is shown as a pointer if it is one, and otherwise as the first place in it.
 * @param {number} id
 * @returns {Symbol | undefined}
 */
function variableWithId(id) {
  const [[pointer], [object]] = [pointersWithId(id), objectsInBase(id)];
  if (pointer !== undefined) return { kind: "pointer", row: pointer };
  return object === undefined ? undefined : { kind: "object", row: object };
}

/**
 * @param {"function" | "pointer" | "object"} kind
 * @param {number} row
 * @returns {Symbol | undefined}
 */
function declared(kind, row) {
  if (kind !== "object") return { kind, row };
  const isCode = strings[objects.kind[row]] === "function";
  return (isCode ? functionWithId : variableWithId)(objects.base[row]);
}

/**
 * The one symbol that all of them are.
 * @param {(Symbol | undefined)[]} symbols
 */
function agreed([first, ...rest]) {
  const same = rest.every((other) => other?.kind === first?.kind && other?.row === first?.row);
  return same ? first : undefined;
}

/** The names in one range of lines of a file. */
export class Names {
  /**
   * @param {FileText} text
   * @param {number} first
   * @param {number} last
   */
  constructor(text, first, last) {
    this.text = text;
    /** @type {Map<Token, Records>} */
    this.records = new Map();
    const inRange = (/** @type {number} */ line) => line >= first && line <= last;
    for (const row of callsInFile(text.file))
      if (calls.line[row] <= last && Math.max(calls.line[row], calls.end_line[row]) >= first)
        this.addCall(row);
    for (const kind of PLACED_KINDS)
      for (const row of rowsInFile[kind](text.file))
        if (inRange(tables[kind].line[row])) this.addPlaced(kind, row);
    for (const row of referencesInFile(text.file))
      if (inRange(references.line[row])) this.addReference(row);
  }

  /** @param {Token} token */
  recordsOf(token) {
    let records = this.records.get(token);
    if (!records) {
      records = { calls: [], meanings: [], expressions: [], expansion: [] };
      this.records.set(token, records);
    }
    return records;
  }

  /** @param {number} row */
  addCall(row) {
    const token = this.text.tokenOfCall(row);
    if (!token) return;
    if (token.text === strings[calls.callee[row]]) this.recordsOf(token).calls.push(row);
    else this.recordsOf(token).expansion.push({ kind: "call", row });
  }

  /**
   * @param {(typeof PLACED_KINDS)[number]} kind
   * @param {number} row
   */
  addPlaced(kind, row) {
    const token = this.text.nameAt(placeOf(kind, row));
    if (!token) return;
    const isSpelled = token.text === strings[tables[kind].name[row]];
    const { meanings, expressions, expansion } = this.recordsOf(token);
    if (kind === "expression") (isSpelled ? expressions : expansion).push({ kind, row });
    else if (isSpelled) meanings.push(declared(kind, row));
  }

  /** @param {number} row */
  addReference(row) {
    const token = this.text.nameAt({ line: references.line[row], column: references.column[row] });
    if (token?.text !== strings[references.name[row]]) return;
    const withId = references.is_function[row] ? functionWithId : variableWithId;
    this.recordsOf(token).meanings.push(withId(references.id[row]));
  }

  /**
   * One symbol, or several for a macro whose expansion has no one meaning.
   * @param {Token} token
   * @returns {Symbol[]}
   */
  symbolsAt(token) {
    const records = this.records.get(token);
    if (!records) return [];
    // A callback shares its place with the call that hands it over, and is of more interest.
    const call = records.calls.find(isIndirect) ?? records.calls[0];
    if (call !== undefined) return [{ kind: "call", row: call }];
    const spelled = agreed(records.meanings) ?? records.expressions[0];
    if (spelled) return [spelled];
    const indirect = records.expansion.filter(
      ({ kind, row }) => kind === "call" && isIndirect(row),
    );
    return indirect.length === 1 ? indirect : records.expansion;
  }
}

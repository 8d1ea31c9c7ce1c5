// One file's text as tokens, and the way from a record's place to the token that it is written as.
import { calls, expressions, expressionsInFile, linesOf, placeOf, strings } from "cpa/report.js";
import { columnIndexer, commentStates, tokenise } from "cpa/tokens.js";

/** @import { Token } from "cpa/tokens.js" */
/**
 * @typedef {object} Line
 * @property {Token[]} tokens
 * @property {(column: number) => number} indexOf
 */

/**
 * How many of the tokens start before an index.
 * @param {Token[]} tokens
 * @param {number} index
 */
function countBefore(tokens, index) {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tokens[middle].start < index) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Removes the bracketed group that the tokens end with.
 * @param {Token[]} tokens
 */
function dropGroup(tokens) {
  let depth = 0;
  do {
    const token = tokens.pop();
    if (token?.kind === "bracket") depth += ")]".includes(token.text) ? 1 : -1;
  } while (depth > 0 && tokens.length);
}

/**
 * The name that a call's arguments follow: `f` in `a->f(x)`, `(*f)(x)`, `f[i](x)` and `f(y)(x)`.
 * @param {Token[]} code The call's tokens.
 */
function nameBeforeArguments(code) {
  const tokens = [...code];
  if (tokens.at(-1)?.text !== ")") return undefined;
  dropGroup(tokens);
  for (let last; (last = tokens.at(-1)) && ")]".includes(last.text);) {
    const inside = tokens.slice(0, -1);
    dropGroup(tokens);
    const before = tokens.at(-1);
    const isSuffix = last.text === "]" || before?.kind === "name" || before?.text === "]";
    if (!isSuffix) tokens.push(...inside.slice(tokens.length));
  }
  return tokens.at(-1);
}

export class FileText {
  /** @param {number} file */
  constructor(file) {
    const lines = linesOf(file);
    this.file = file;
    this.isInPage = lines !== undefined;
    this.lines = lines ?? [];
    this.inComment = commentStates(this.lines);
    /** @type {Map<number, Line>} */
    this.scanned = new Map();
  }

  /** @param {number} number */
  line(number) {
    let line = this.scanned.get(number);
    if (!line) {
      const text = this.lines[number - 1] ?? "";
      const { tokens } = tokenise(text, this.inComment[number - 1]);
      this.scanned.set(number, (line = { tokens, indexOf: columnIndexer(text) }));
    }
    return line;
  }

  /**
   * The name that starts at a place.
   * @param {{line: number, column: number}} place
   */
  nameAt({ line, column }) {
    const { tokens, indexOf } = this.line(line);
    const token = tokens[countBefore(tokens, indexOf(column))];
    return token?.kind === "name" && token.start === indexOf(column) ? token : undefined;
  }

  /**
   * A call's tokens, without comments. They run to the end of the line if its own is not known.
   * @param {number} call
   */
  codeOf(call) {
    const first = calls.line[call];
    const last = Math.min(Math.max(calls.end_line[call], first), this.lines.length);
    const parts = [];
    for (let line = first; line <= last; line++) {
      const { tokens, indexOf } = this.line(line);
      const start = line === first ? indexOf(calls.column[call]) : 0;
      const end =
        line === last && calls.end_column[call] ? indexOf(calls.end_column[call]) : Infinity;
      parts.push(tokens.slice(countBefore(tokens, start), countBefore(tokens, end)));
    }
    return parts.flat().filter((token) => token.kind !== "comment");
  }

  /**
   * Where the called name is spelled, or else the macro that the call comes from.
   * @param {number} call
   */
  tokenOfCall(call) {
    const code = this.codeOf(call);
    const callee = calls.callee[call];
    const name = calls.end_column[call] ? nameBeforeArguments(code) : undefined;
    if (name?.kind === "name" && name.text === strings[callee]) return name;
    if (name && calls.indirect[call] && this.expandsToMember(name, call)) return name;
    // A call that starts with a bracket is in no macro, so all these names are its own.
    const names = code.filter((token) => token.kind === "name");
    const spelled = names.find((token) => token.text === strings[callee]);
    return this.nameAt(placeOf("call", call)) ?? spelled ?? names.at(0);
  }

  /**
   * Whether the name is a macro for what is called, as in `#define get ops->get_value`.
   * @param {Token} name
   * @param {number} call
   */
  expandsToMember(name, call) {
    return expressionsInFile(this.file).some(
      (row) =>
        expressions.name[row] === calls.callee[call] &&
        expressions.line[row] >= calls.line[call] &&
        expressions.line[row] <= calls.end_line[call] &&
        this.nameAt(placeOf("expression", row)) === name,
    );
  }
}

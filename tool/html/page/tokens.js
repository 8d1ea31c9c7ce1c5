// Splits C into the tokens that get a colour or a link. It needs no more than a lexer's view.

/** @typedef {{kind: "comment" | "string" | "keyword" | "name", start: number, text: string}} Token */

const KEYWORDS = new Set(
  `auto bool break case char const continue default do double else enum extern float for goto if
  inline int long register restrict return short signed sizeof static struct switch typedef typeof
  union unsigned void volatile while _Atomic _Bool _Generic _Noreturn`.split(/\s+/),
);

// Comments, strings, directives, names, and numbers lest their tails pass for names.
const TOKEN =
  /(\/\/.*|\/\*.*?(?:\*\/|$))|("(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*')|(^\s*#\s*\w+)|([\p{L}_$][\p{L}\p{N}_$]*)|\d[\w.]*/gsu;

/**
 * @param {string} line
 * @param {boolean} inComment Whether the line starts inside a block comment.
 */
export function tokenise(line, inComment) {
  /** @type {Token[]} */
  const tokens = [];
  TOKEN.lastIndex = 0;
  if (inComment) {
    const close = line.indexOf("*/");
    TOKEN.lastIndex = close < 0 ? line.length : close + 2;
    tokens.push({ kind: "comment", start: 0, text: line.slice(0, TOKEN.lastIndex) });
    inComment = close < 0;
  }
  for (let match; (match = TOKEN.exec(line));) {
    const [text, comment, string, directive, name] = match;
    const start = match.index;
    if (comment) inComment = text[1] === "*" && !text.slice(2).endsWith("*/");
    if (comment || string) tokens.push({ kind: comment ? "comment" : "string", start, text });
    else if (directive || KEYWORDS.has(name)) tokens.push({ kind: "keyword", start, text });
    else if (name) tokens.push({ kind: "name", start, text });
  }
  return { tokens, inComment };
}

/**
 * For each line, whether it starts inside a block comment.
 * @param {string[]} lines
 */
export function commentStates(lines) {
  let inComment = false;
  return lines.map((line) => {
    const before = inComment;
    if (line.includes(inComment ? "*/" : "/*")) inComment = tokenise(line, inComment).inComment;
    return before;
  });
}

/**
 * The index in a line of a column, which counts UTF-8 bytes from 1.
 * @param {string} line
 * @param {number} column
 */
export function indexOfColumn(line, column) {
  let [index, bytes] = [0, 1];
  for (const character of line) {
    if (bytes >= column) break;
    const code = character.codePointAt(0) ?? 0;
    // U+FFFD stands for one byte that was not UTF-8.
    bytes += code < 0x80 || code === 0xfffd ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    index += character.length;
  }
  return index;
}

// Splits C into the tokens that get a colour or a link. It needs no more than a lexer's view.

/**
 * @typedef {object} Token
 * @property {"comment" | "string" | "keyword" | "name" | "bracket"} kind
 * @property {number} start Its index in the line.
 * @property {string} text
 */

const KEYWORDS = new Set(
  `auto bool break case char const continue default do double else enum extern float for goto if
  inline int long register restrict return short signed sizeof static struct switch typedef typeof
  union unsigned void volatile while _Atomic _Bool _Generic _Noreturn`.split(/\s+/),
);

// Comments, strings, directives, names, brackets, and numbers lest their tails pass for names.
const TOKEN =
  /(\/\/.*|\/\*.*?(?:\*\/|$))|("(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*')|(^\s*#\s*\w+)|([\p{L}_$][\p{L}\p{N}_$]*)|([()[\]])|\d[\w.]*/gsu;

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
    const [text, comment, string, directive, name, bracket] = match;
    const start = match.index;
    if (comment) inComment = text[1] === "*" && !text.slice(2).endsWith("*/");
    if (comment || string) tokens.push({ kind: comment ? "comment" : "string", start, text });
    else if (directive || KEYWORDS.has(name)) tokens.push({ kind: "keyword", start, text });
    else if (name || bracket) tokens.push({ kind: name ? "name" : "bracket", start, text });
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
 * @param {string} line
 * @returns {(column: number) => number} The index of a column, which counts UTF-8 bytes from 1.
 */
export function columnIndexer(line) {
  if (!/[^\t -~]/.test(line)) return (column) => column - 1;
  /** @type {number[]} */
  const indices = [];
  let index = 0;
  for (const character of line) {
    const code = character.codePointAt(0) ?? 0;
    // U+FFFD stands for one byte that was not UTF-8.
    const size = code < 0x80 || code === 0xfffd ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (let byte = 0; byte < size; byte++) indices.push(index);
    index += character.length;
  }
  return (column) => (column < 1 ? -1 : (indices[column - 1] ?? line.length));
}

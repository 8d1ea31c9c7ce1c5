// Finds the functions, pointers, objects, calls and files that match a query, best first.
import { fileAddress, symbolAddress } from "cpa/links.js";
import {
  calls,
  callsInFile,
  isIndirect,
  lazy,
  linesOf,
  objects,
  pointersWithId,
  report,
  strings,
  tables,
} from "cpa/report.js";
import { columnIndexer } from "cpa/tokens.js";

/** @typedef {{kind: string, id: string, href: string, text?: string}} Match */

const MAX_MATCHES = 40;
const MAX_CALL_TEXT = 200;
// A call is named after what it calls, which is the likelier wish, so calls rank behind.
const [WHOLE, NAME_START, NAME_PART, INDIRECT_CALL, ID_PART, DIRECT_CALL] = [0, 1, 2, 3, 4, 5];
const NO_MATCH = -1;

const lowerCase = lazy(() => strings.map((text) => text.toLowerCase()));

/**
 * @param {number} file
 * @param {string[]} texts Receives the start of the text of each of the file's calls.
 */
function readCallTexts(file, texts) {
  const lines = linesOf(file) ?? [];
  const indexers = lines.map((line) => lazy(() => columnIndexer(line)));
  for (const call of callsInFile(file)) {
    const [first, end] = [calls.line[call], calls.end_column[call]];
    const last = Math.min(Math.max(calls.end_line[call], first), lines.length);
    let text = "";
    for (let line = first; line >= 1 && line <= last && text.length < MAX_CALL_TEXT; line++) {
      const indexOf = indexers[line - 1]();
      const from = line === first ? indexOf(calls.column[call]) : 0;
      const to = line === last && end ? indexOf(end) : Infinity;
      text += `${lines[line - 1].slice(from, Math.min(to, from + MAX_CALL_TEXT)).trim()} `;
    }
    if (text.trim()) texts[call] = text.trim();
  }
}

/** Without its source, a call is known by the name that it calls. */
const callTexts = lazy(() => {
  const texts = calls.callee.map((callee) => `${strings[callee]}()`);
  for (const file of report.files) readCallTexts(file, texts);
  return texts;
});

/** @param {string} text */
function squeezed(text) {
  return text.toLowerCase().replace(/\s+/g, "");
}

const squeezedCallTexts = lazy(() => callTexts().map(squeezed));

/**
 * @param {string} query
 * @param {string} name
 * @param {string} id
 */
function rankOf(query, name, id) {
  if (name === query || id === query) return WHOLE;
  const at = name.indexOf(query);
  if (at >= 0) return at === 0 ? NAME_START : NAME_PART;
  return id.includes(query) ? ID_PART : NO_MATCH;
}

/**
 * Functions and pointers are objects too, but are listed as what they are.
 * @param {number} row
 */
function isListedTwice(row) {
  return strings[objects.kind[row]] === "function" || pointersWithId(objects.id[row]).length > 0;
}

/**
 * @param {string} query
 * @param {Match[][]} ranked
 */
function addSymbols(query, ranked) {
  const lower = lowerCase();
  for (const kind of /** @type {const} */ (["function", "library", "pointer", "object"])) {
    const { id, name } = tables[kind];
    for (let row = 0; row < id.length; row++) {
      const rank = rankOf(query, lower[name[row]], lower[id[row]]);
      if (rank === NO_MATCH || ranked[rank].length >= MAX_MATCHES) continue;
      if (kind === "object" && isListedTwice(row)) continue;
      ranked[rank].push({ kind, id: strings[id[row]], href: symbolAddress({ kind, row }) });
    }
  }
}

/**
 * @param {string} query
 * @param {Match[][]} ranked
 */
function addCalls(query, ranked) {
  const [lower, texts, code] = [lowerCase(), squeezedCallTexts(), squeezed(query)];
  for (let row = 0; row < texts.length; row++) {
    const id = lower[calls.id[row]];
    if (!id.includes(query) && !texts[row].includes(code)) continue;
    const isWhole = id === query || id.endsWith(`::${query}`) || texts[row] === code;
    const rank = isWhole ? WHOLE : isIndirect(row) ? INDIRECT_CALL : DIRECT_CALL;
    if (ranked[rank].length >= MAX_MATCHES) continue;
    const href = symbolAddress({ kind: "call", row });
    ranked[rank].push({ kind: "call", id: strings[calls.id[row]], href, text: callTexts()[row] });
  }
}

/**
 * @param {string} query
 * @param {Match[][]} ranked
 */
function addFiles(query, ranked) {
  const lower = lowerCase();
  const [, path = "", line = "0"] = /^(.*?)(?::(\d+))?(?::\d+)?$/s.exec(query) ?? [];
  for (const file of report.files) {
    const rank = rankOf(path, lower[file].slice(lower[file].lastIndexOf("/") + 1), lower[file]);
    const id = strings[file];
    if (rank !== NO_MATCH)
      ranked[rank].push({ kind: "file", id, href: fileAddress(id, Number(line)) });
  }
}

/** @param {string} query In lower case. */
export function findMatches(query) {
  /** @type {Match[][]} */
  const ranked = Array.from({ length: DIRECT_CALL + 1 }, () => []);
  for (const add of [addSymbols, addFiles, addCalls]) add(query, ranked);
  return ranked.flat().slice(0, MAX_MATCHES);
}

// The source pane. A file is shown at once as plain chunks, which the browser can search, and each
// chunk gets its colours and links as it nears the screen.
import { byId, formatCount, html } from "cpa/dom.js";
import { symbolAddress } from "cpa/links.js";
import { Names } from "cpa/names.js";
import { calls, idOf, isIndirect, sourceOf, strings, targetCount } from "cpa/report.js";
import { commentStates, tokenise } from "cpa/tokens.js";

/** @import { Symbol } from "cpa/links.js" */
/** @import { Place } from "cpa/report.js" */

const CHUNK_LINES = 100;
const LINE_HEIGHT = 20; // As in style.css.

/**
 * @param {Symbol} symbol
 * @param {string} text
 */
function nameLink(symbol, text) {
  const { kind, row } = symbol;
  if (kind === "call" && isIndirect(row)) {
    const title = `Targets: ${formatCount(targetCount(row))}`;
    return html("a", { class: "indirect", href: symbolAddress(symbol), title }, text);
  }
  if (kind === "call" && calls.targets[row].length === 1)
    return nameLink({ kind: "function", row: calls.targets[row][0] }, text);
  const style = kind === "call" ? "function" : kind;
  return html("a", { class: style, href: symbolAddress(symbol), title: idOf(kind, row) }, text);
}

export class SourcePane {
  constructor() {
    this.code = byId("code");
    /** @type {Place} */
    this.place = { file: -1, line: 0, column: 0 };
    /** @type {string[]} */
    this.lines = [];
    /** @type {boolean[]} */
    this.inComment = [];
    /** @type {Map<Element, number>} The chunks that are still plain, with their first lines. */
    this.plain = new Map();
    this.observer = new IntersectionObserver(
      (entries) => entries.forEach((entry) => entry.isIntersecting && this.enrich(entry.target)),
      { root: this.code, rootMargin: "600px" },
    );
  }

  /** @param {Place} place */
  show(place) {
    if (!place.file) return;
    const sameFile = place.file === this.place.file;
    this.place = place;
    if (!sameFile) this.load(place.file);
    this.code.querySelector(".current")?.classList.remove("current");
    const chunk = this.code.children[Math.floor((place.line - 1) / CHUNK_LINES)];
    if (chunk) this.enrich(chunk);
    chunk?.querySelector(`[data-line="${place.line}"]`)?.classList.add("current");
    const top = (place.line - 1) * LINE_HEIGHT;
    const { scrollTop, clientHeight } = this.code;
    const visible = sameFile && top >= scrollTop && top + LINE_HEIGHT <= scrollTop + clientHeight;
    if (!visible) this.code.scrollTo(0, top - clientHeight / 3);
  }

  /** @param {number} file */
  load(file) {
    const text = sourceOf(file);
    byId("source-name").textContent = strings[file];
    this.lines = text?.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/) ?? [];
    this.inComment = commentStates(this.lines);
    this.observer.disconnect();
    this.plain.clear();
    this.code.replaceChildren();
    if (text === undefined)
      this.code.append(html("p", { class: "muted" }, "This file's text is not in the page."));
    for (let first = 1; first <= this.lines.length; first += CHUNK_LINES) {
      const lines = this.lines.slice(first - 1, first - 1 + CHUNK_LINES);
      const chunk = html("div", { class: "chunk" }, lines.join("\n"));
      chunk.style.height = `${lines.length * LINE_HEIGHT}px`;
      this.code.append(chunk);
      this.plain.set(chunk, first);
      this.observer.observe(chunk);
    }
  }

  /** @param {Element} chunk */
  enrich(chunk) {
    const first = this.plain.get(chunk);
    if (first === undefined) return;
    this.plain.delete(chunk);
    this.observer.unobserve(chunk);
    const last = Math.min(first + CHUNK_LINES - 1, this.lines.length);
    const names = new Names(this.place.file, this.lines, first, last);
    chunk.replaceChildren();
    for (let line = first; line <= last; line++) chunk.append(this.drawLine(line, names));
  }

  /**
   * @param {number} line
   * @param {Names} names
   */
  drawLine(line, names) {
    const text = this.lines[line - 1];
    const content = html("span", {});
    let done = 0;
    for (const token of tokenise(text, this.inComment[line - 1]).tokens) {
      const symbol = token.kind === "name" ? names.symbolAt(token, line) : undefined;
      if (token.kind === "name" && !symbol) continue;
      content.append(
        text.slice(done, token.start),
        symbol ? nameLink(symbol, token.text) : html("span", { class: token.kind }, token.text),
      );
      done = token.start + token.text.length;
    }
    content.append(text.slice(done));
    return html("div", { class: "line", "data-line": line }, content);
  }
}

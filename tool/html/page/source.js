// The source pane. A file is shown at once as plain chunks, which the browser can search, and each
// chunk gets its colours and links as it nears the screen.
import { byId, formatCount, html } from "cpa/dom.js";
import { FileText } from "cpa/file_text.js";
import { macroAddress, symbolAddress } from "cpa/links.js";
import { Names } from "cpa/names.js";
import { calls, expressions, idOf, isIndirect, placeOf, strings, targetCount } from "cpa/report.js";
import { isModelFile } from "cpa/widgets.js";

/** @import { Symbol } from "cpa/links.js" */
/** @import { Place } from "cpa/report.js" */
/** @import { Token } from "cpa/tokens.js" */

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
  const style = kind === "call" || kind === "library" ? "function" : kind;
  return html("a", { class: style, href: symbolAddress(symbol), title: idOf(kind, row) }, text);
}

/**
 * @param {Symbol[]} expansion
 * @param {string} text
 */
function macroLink(expansion, text) {
  const { kind, row } = expansion[expansion.length - 1];
  const hasIndirect = expansion.some((part) => part.kind === "call" && isIndirect(part.row));
  const href = macroAddress(placeOf(kind, row));
  return html(
    "a",
    { class: hasIndirect ? "indirect" : "macro", href, title: "Macro expansion" },
    text,
  );
}

/**
 * Nothing for a token that is plain text.
 * @param {Token} token
 * @param {Names} names
 */
function drawToken(token, names) {
  if (token.kind === "bracket") return null;
  if (token.kind !== "name") return html("span", { class: token.kind }, token.text);
  const symbols = names.symbolsAt(token);
  if (symbols.length === 0) return null;
  // Even a macro's only expression need not be its value.
  const [{ kind, row }] = symbols;
  const isPart = kind === "expression" && strings[expressions.name[row]] !== token.text;
  return symbols.length > 1 || isPart
    ? macroLink(symbols, token.text)
    : nameLink(symbols[0], token.text);
}

/** @param {number} file */
function whyNoText(file) {
  if (!file) return "This has no place in the source.";
  if (isModelFile(strings[file]))
    return "This is part of a library model, which is built into cpa.";
  return "This file's text is not in the page.";
}

export class SourcePane {
  constructor() {
    this.code = byId("code");
    /** @type {Place} */
    this.place = { file: -1, line: 0, column: 0 };
    this.text = new FileText(-1);
    /** @type {Map<Element, number>} The chunks that are still plain, with their first lines. */
    this.plain = new Map();
    this.observer = new IntersectionObserver(
      (entries) => entries.forEach((entry) => entry.isIntersecting && this.enrich(entry.target)),
      { root: this.code, rootMargin: "600px" },
    );
  }

  /** @param {Place} place */
  show(place) {
    const hadFocus = this.code.contains(document.activeElement);
    const sameFile = place.file === this.place.file;
    this.place = place;
    if (!sameFile) this.load(place.file);
    this.code.querySelector(".current")?.classList.remove("current");
    this.lineElement(place.line)?.classList.add("current");
    if (!sameFile || !this.isOnScreen(place.line))
      this.code.scrollTo(0, (place.line - 1) * LINE_HEIGHT - this.code.clientHeight / 3);
    if (hadFocus && !this.code.querySelector(".current :focus")) this.focus();
  }

  /** @param {number} line */
  isOnScreen(line) {
    const { scrollTop, clientHeight } = this.code;
    return (line - 1) * LINE_HEIGHT >= scrollTop && line * LINE_HEIGHT <= scrollTop + clientHeight;
  }

  /**
   * @param {number} line
   * @returns {HTMLElement | null}
   */
  lineElement(line) {
    const chunk = this.code.children[Math.floor((line - 1) / CHUNK_LINES)];
    if (chunk) this.enrich(chunk);
    return chunk?.querySelector(`[data-line="${line}"]`) ?? null;
  }

  /** Tab then starts at the highlighted line, or at the top of the screen if that is out of sight. */
  focus() {
    const top = Math.ceil(this.code.scrollTop / LINE_HEIGHT) + 1;
    const line = this.lineElement(this.isOnScreen(this.place.line) ? this.place.line : top);
    line?.setAttribute("tabindex", "-1");
    (line ?? this.code).focus({ preventScroll: true });
  }

  /** @param {number} file */
  load(file) {
    this.text = new FileText(file);
    byId("source-name").textContent = strings[file];
    this.observer.disconnect();
    this.plain.clear();
    this.code.replaceChildren();
    if (!this.text.isInPage) this.code.append(html("p", { class: "muted" }, whyNoText(file)));
    for (let first = 1; first <= this.text.lines.length; first += CHUNK_LINES) {
      const lines = this.text.lines.slice(first - 1, first - 1 + CHUNK_LINES);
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
    const last = Math.min(first + CHUNK_LINES - 1, this.text.lines.length);
    const names = new Names(this.text, first, last);
    chunk.replaceChildren();
    for (let line = first; line <= last; line++) chunk.append(this.drawLine(line, names));
  }

  /**
   * @param {number} line
   * @param {Names} names
   */
  drawLine(line, names) {
    const text = this.text.lines[line - 1];
    const content = html("span", {});
    let done = 0;
    for (const token of this.text.line(line).tokens) {
      const drawn = drawToken(token, names);
      if (!drawn) continue;
      content.append(text.slice(done, token.start), drawn);
      done = token.start + token.text.length;
    }
    content.append(text.slice(done));
    return html("div", { class: "line", "data-line": line }, content);
  }
}

// The search box: a combobox over every function, pointer, object and file.
import { byId, html } from "cpa/dom.js";
import { fileAddress, symbolAddress } from "cpa/links.js";
import { lazy, objects, pointersWithId, report, strings, tables } from "cpa/report.js";

/** @typedef {{kind: string, id: string, href: string}} Match */

const MAX_MATCHES = 40;
const RANKS = 4;

const lowerCase = lazy(() => strings.map((text) => text.toLowerCase()));

/**
 * 0 for the whole name or id, 1 for the start of the name, 2 for a part of it, 3 for a part of the
 * id, and -1 for no match.
 * @param {string} query
 * @param {string} name
 * @param {string} id
 */
function rankOf(query, name, id) {
  if (name === query || id === query) return 0;
  const at = name.indexOf(query);
  if (at >= 0) return at === 0 ? 1 : 2;
  return id.includes(query) ? 3 : -1;
}

/**
 * Functions and pointers are objects too, but are listed as what they are.
 * @param {number} row
 */
function isListedTwice(row) {
  return strings[objects.kind[row]] === "function" || pointersWithId(objects.id[row]).length > 0;
}

/** @param {string} query In lower case. */
function findMatches(query) {
  const lower = lowerCase();
  /** @type {Match[][]} */
  const ranked = Array.from({ length: RANKS }, () => []);
  for (const kind of /** @type {const} */ (["function", "pointer", "object"])) {
    const { id, name } = tables[kind];
    for (let row = 0; row < id.length; row++) {
      const rank = rankOf(query, lower[name[row]], lower[id[row]]);
      if (rank < 0 || ranked[rank].length >= MAX_MATCHES) continue;
      if (kind === "object" && isListedTwice(row)) continue;
      ranked[rank].push({ kind, id: strings[id[row]], href: symbolAddress({ kind, row }) });
    }
  }
  const [, path = "", line = "0"] = /^(.*?)(?::(\d+))?(?::\d+)?$/s.exec(query) ?? [];
  for (const file of report.files) {
    const rank = rankOf(path, lower[file].slice(lower[file].lastIndexOf("/") + 1), lower[file]);
    const id = strings[file];
    if (rank >= 0) ranked[rank].push({ kind: "file", id, href: fileAddress(id, Number(line)) });
  }
  return ranked.flat().slice(0, MAX_MATCHES);
}

export class SearchBox {
  constructor() {
    this.input = /** @type {HTMLInputElement} */ (byId("search"));
    this.list = byId("matches");
    /** @type {Match[]} */
    this.matches = [];
    this.selected = 0;
    this.input.addEventListener("input", () => this.update());
    this.input.addEventListener("focus", () => this.update());
    this.input.addEventListener("blur", () => this.setOpen(false));
    this.input.addEventListener("keydown", (event) => this.onKey(event));
    // Keeps the focus in the box, so that the list is still there when the click ends.
    this.list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  focus() {
    this.input.focus();
    this.input.select();
  }

  /** @param {boolean} open */
  setOpen(open) {
    this.list.hidden = !open;
    this.input.setAttribute("aria-expanded", `${open}`);
  }

  update() {
    const query = this.input.value.trim().toLowerCase();
    this.matches = query ? findMatches(query) : [];
    this.list.replaceChildren(...this.matches.map((match, at) => this.option(match, at)));
    if (this.matches.length === 0) this.list.append(html("li", { class: "muted" }, "No match."));
    this.setOpen(query !== "");
    this.select(0);
  }

  /**
   * @param {Match} match
   * @param {number} at
   */
  option(match, at) {
    const option = html(
      "li",
      { id: `match-${at}`, role: "option" },
      html("span", { class: `name ${match.kind}` }, match.id),
      html("span", { class: "aside muted" }, match.kind),
    );
    option.addEventListener("click", () => this.open(match));
    return option;
  }

  /** @param {number} at Wraps around. */
  select(at) {
    if (this.matches.length === 0) return;
    this.list.children[this.selected]?.removeAttribute("aria-selected");
    this.selected = (at + this.matches.length) % this.matches.length;
    const option = this.list.children[this.selected];
    option.setAttribute("aria-selected", "true");
    option.scrollIntoView({ block: "nearest" });
    this.input.setAttribute("aria-activedescendant", option.id);
  }

  /** @param {Match} match */
  open(match) {
    location.hash = match.href;
    byId("detail").focus();
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (event.key === "ArrowDown") this.select(this.selected + 1);
    else if (event.key === "ArrowUp") this.select(this.selected - 1);
    else if (event.key === "Enter" && this.matches.length) this.open(this.matches[this.selected]);
    else if (event.key === "Escape") byId("detail").focus();
    else return;
    event.preventDefault();
  }
}

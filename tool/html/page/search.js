// The search box: a combobox over the matches of what is typed.
import { byId, html } from "cpa/dom.js";
import { go } from "cpa/history.js";
import { findMatches } from "cpa/matches.js";

/** @import { Match } from "cpa/matches.js" */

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
      match.text ? html("span", { class: "excerpt muted" }, match.text) : null,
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
    go(match.href);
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

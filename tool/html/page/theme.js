// Light or dark: the system's choice, until the reader makes one.

const STORAGE_KEY = "cpa-theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** @type {string | null} */
let chosen = null;

function apply() {
  document.documentElement.dataset.theme = chosen ?? (systemIsDark.matches ? "dark" : "light");
}

export function startTheme() {
  try {
    chosen = localStorage.getItem(STORAGE_KEY);
  } catch {
    // A sandboxed page, as CI services serve, has no storage.
  }
  systemIsDark.addEventListener("change", apply);
  apply();
}

export function toggleTheme() {
  chosen = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  apply();
  try {
    localStorage.setItem(STORAGE_KEY, chosen);
  } catch {
    // The choice then lasts until the page is closed.
  }
}

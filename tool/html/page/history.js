// Moving between views. The browser keeps only the window's scroll position with each entry of its
// history, so what the panes need is kept here, under a key that the entry holds.

const STORAGE_KEY = "cpa-history";
const STORED_ENTRIES = 100;

/**
 * Follows an address, even the current one, which the browser would ignore.
 * @param {string} address
 */
export function go(address) {
  if (!isCurrent(address)) {
    location.hash = address;
    return;
  }
  history.replaceState(null, "");
  dispatchEvent(new PopStateEvent("popstate"));
}

/** @param {string} address */
function isCurrent(address) {
  return new URL(address, location.href).hash === location.hash;
}

/** @param {MouseEvent} event */
function onClick(event) {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  const address = link?.getAttribute("href");
  if (!address || !isCurrent(address) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(address);
}

function readStored() {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]"));
  } catch {
    return new Map(); // A sandboxed page, as CI services serve, has no storage.
  }
}

/** @param {Map<string, unknown>} states */
function store(states) {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...states].slice(-STORED_ENTRIES)));
  } catch {
    // The states then last until the page is left.
  }
}

/**
 * Shows the current address, and each later one.
 * @template State
 * @param {(state: State | undefined) => void} show Is given a state if the reader was here before.
 * @param {() => State} capture Describes the view that is being left.
 */
export function followHistory(show, capture) {
  /** @type {Map<string, State>} */
  const states = readStored();
  /** @type {string | undefined} */
  let shown;
  const leave = () => {
    if (shown === undefined) return;
    states.delete(shown);
    states.set(shown, capture());
  };
  const arrive = () => {
    if (shown !== undefined && history.state === shown) return;
    leave();
    shown = typeof history.state === "string" ? history.state : `${Math.random()}`;
    history.replaceState(shown, "");
    show(states.get(shown));
  };
  history.scrollRestoration = "manual";
  addEventListener("popstate", arrive);
  addEventListener("hashchange", arrive);
  addEventListener("click", onClick);
  addEventListener("pagehide", () => {
    leave();
    store(states);
  });
  arrive();
}

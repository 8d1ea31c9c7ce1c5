// The views of the call graph: a function of the program or of a library, and a call.
import { html } from "cpa/dom.js";
import { column, drawStar, symbolNode } from "cpa/graph.js";
import { list } from "cpa/lists.js";
import { pointerRow } from "cpa/pointer_views.js";
import {
  calls,
  callsInFile,
  functions,
  isIndirect,
  libraries,
  librariesWithId,
  mayCallUnknown,
  objectsWithId,
  placeOf,
  placeText,
  pointers,
  pointersTo,
  report,
  rowsWhere,
  strings,
  targetCount,
} from "cpa/report.js";
import { callRow, heading, placeLink, section, symbolLink, symbolRow } from "cpa/widgets.js";

/** @import { GraphNode } from "cpa/graph.js" */
/** @import { Symbol } from "cpa/links.js" */
/** @import { Place } from "cpa/report.js" */
/** @typedef {Symbol & {indirect: boolean}} Neighbour Only indirect calls lead to or from it. */

const CALLERS = "Called by";
const CALLEES = "May call";

/** @type {Record<string, string>} */
const REASONS = {
  "never-reached": "It has no target, because it is never reached.",
  "never-assigned": "It has no target, because the pointer is never assigned.",
};

/**
 * @param {number} call
 * @returns {Symbol[]}
 */
function calleesOf(call) {
  /** @type {(kind: "function" | "library", rows: number[]) => Symbol[]} */
  const symbols = (kind, rows) => rows.map((row) => ({ kind, row }));
  const external = calls.external[call].flatMap(librariesWithId);
  return [...symbols("function", calls.targets[call]), ...symbols("library", external)];
}

/** @param {Symbol} symbol */
function functionRow({ kind, row }) {
  if (kind === "function") return symbolRow(kind)(row);
  return [symbolLink(kind, row), html("span", { class: "aside muted" }, "library")];
}

/**
 * The functions at the far ends of some calls. Those that only indirect calls lead to come first,
 * being what the source does not show.
 * @param {number[]} sites
 * @param {(call: number) => Symbol[]} ends
 */
function neighbours(sites, ends) {
  /** @type {Map<string, Neighbour>} */
  const found = new Map();
  for (const call of sites)
    for (const end of ends(call)) {
      const key = `${end.kind} ${end.row}`;
      found.set(key, { ...end, indirect: isIndirect(call) && (found.get(key)?.indirect ?? true) });
    }
  return [...found.values()].sort((a, b) => Number(b.indirect) - Number(a.indirect));
}

/** @param {number[]} sites */
function callersAt(sites) {
  return neighbours(sites, (call) => [{ kind: "function", row: calls.caller[call] }]);
}

/**
 * @param {Neighbour[]} callers
 * @param {GraphNode} focus
 * @param {Neighbour[]} callees
 * @param {boolean} callsUnknown
 */
function drawCalls(callers, focus, callees, callsUnknown) {
  /** @type {Set<GraphNode>} */
  const dashed = new Set();
  /** @type {(ends: Neighbour[], listTitle: string) => GraphNode[]} */
  const side = (ends, listTitle) => {
    const nodes = column(ends, ({ kind, row }) => symbolNode(kind, row), listTitle);
    nodes.forEach((node, at) => {
      const meant = node.href ? [ends[at]] : ends.slice(at);
      if (meant.every((end) => end.indirect)) dashed.add(node);
    });
    return nodes;
  };
  const [left, right] = [side(callers, CALLERS), side(callees, CALLEES)];
  if (callsUnknown) {
    right.push({ label: "(unknown code)", style: "muted" });
    dashed.add(right[right.length - 1]);
  }
  return section(
    "Call graph",
    drawStar(left, focus, right, (end) => dashed.has(end)),
    dashed.size ? html("p", { class: "muted" }, "Dashed arrows are indirect calls.") : null,
  );
}

/** @param {number[]} incoming */
function siteLists(incoming) {
  const direct = incoming.filter((call) => !isIndirect(call));
  return [
    list("Called indirectly at", incoming.filter(isIndirect), callRow),
    list("Called directly at", direct, symbolRow("call")),
  ];
}

/** @param {number} id */
function holderList(id) {
  return list("Pointed to by", objectsWithId(id).flatMap(pointersTo), pointerRow);
}

/** @param {number} row */
export function functionView(row) {
  const id = functions.id[row];
  const incoming = rowsWhere(calls.targets, (targets) => targets.includes(row));
  const outgoing = rowsWhere(calls.caller, (caller) => caller === row);
  const [callers, callees] = [callersAt(incoming), neighbours(outgoing, calleesOf)];
  const locals = rowsWhere(pointers.function, (owner) => owner === id);
  const unreachable = functions.reachable[row] ? null : "It is never reached.";
  return [
    heading("function", strings[id], placeLink(placeOf("function", row)), unreachable),
    drawCalls(callers, symbolNode("function", row), callees, outgoing.some(mayCallUnknown)),
    list("Its indirect calls", outgoing.filter(isIndirect), callRow),
    ...siteLists(incoming),
    list(CALLERS, callers, functionRow),
    list(CALLEES, callees, functionRow),
    list("Its pointers", locals, pointerRow),
    holderList(id),
  ];
}

/** @param {number} row */
export function libraryView(row) {
  const id = libraries.id[row];
  const incoming = rowsWhere(calls.external, (names) => names.includes(id));
  const callers = callersAt(incoming);
  const isUnmodelled = report.unmodelled.name.includes(id);
  const note = isUnmodelled ? "It has no body and no model, so it counts as unknown code." : null;
  return [
    heading("library function", strings[id], note),
    drawCalls(callers, symbolNode("library", row), [], false),
    ...siteLists(incoming),
    list(CALLERS, callers, functionRow),
    holderList(id),
  ];
}

/** @param {Place} place */
function witnessHint(place) {
  const command = html("span", { class: "name" }, `cpa why ${placeText(place)} TARGET`);
  return html("p", { class: "muted" }, "To see how a target gets here, run ", command);
}

/**
 * What the list of targets does not say. The report's `reason` counts no library function as one.
 * @param {number} call
 */
function remarkOn(call) {
  if (!mayCallUnknown(call)) return targetCount(call) ? null : REASONS[strings[calls.reason[call]]];
  if (targetCount(call)) return "It may also call code outside the program that is not listed.";
  return calls.indirect[call] ? "Only unknown code sets the pointer." : "It calls unknown code.";
}

/** @param {number} row */
export function callView(row) {
  const place = placeOf("call", row);
  const callees = neighbours([row], calleesOf);
  const via = strings[calls.via[row]];
  const kind = via ? `call made by ${via}` : calls.indirect[row] ? "indirect call" : "direct call";
  const others = callsInFile(place.file).filter(
    (call) => call !== row && calls.line[call] === place.line,
  );
  const callers = callersAt([row]).map((caller) => ({ ...caller, indirect: false }));
  const site = { ...symbolNode("call", row), label: `${strings[calls.callee[row]]}()` };
  return [
    heading(kind, strings[calls.id[row]], placeLink(place), remarkOn(row)),
    drawCalls(callers, site, callees, mayCallUnknown(row)),
    isIndirect(row) && calls.targets[row].length ? witnessHint(place) : null,
    list(CALLEES, callees, functionRow),
    list("Other calls on this line", others, callRow),
  ];
}

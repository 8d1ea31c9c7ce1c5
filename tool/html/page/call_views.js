// The views of the call graph: a function and a call.
import { html } from "cpa/dom.js";
import { column, drawStar, plainNode, symbolNode } from "cpa/graph.js";
import {
  calls,
  callsInFile,
  functions,
  isIndirect,
  objectsWithId,
  placeOf,
  pointers,
  pointersTo,
  rowsWhere,
  strings,
} from "cpa/report.js";
import { pointerRow } from "cpa/pointer_views.js";
import { callRow, heading, list, placeLink, section, symbolRow } from "cpa/widgets.js";

/** @import { GraphNode } from "cpa/graph.js" */
/** @import { Place } from "cpa/report.js" */
/** @typedef {number | string} Callee A row of `functions`, or the name of code outside. */

const OUTSIDE_CODE = "(outside code)";

/** @type {Record<string, string>} */
const REASONS = {
  "never-reached": "It has no target, because it is never reached.",
  "never-assigned": "It has no target, because the pointer is never assigned.",
  "unknown-code": "Only unknown code sets the pointer.",
};

/**
 * @param {number} call
 * @returns {Callee[]}
 */
function calleesOf(call) {
  const external = calls.external[call].map((name) => strings[name]);
  const outside = calls.unknown[call] && (isIndirect(call) || external.length === 0);
  return [...calls.targets[call], ...external, ...(outside ? [OUTSIDE_CODE] : [])];
}

/** @param {Callee} callee */
function calleeNode(callee) {
  return typeof callee === "string" ? plainNode(callee) : symbolNode("function", callee);
}

/** @param {Callee} callee */
function calleeRow(callee) {
  if (typeof callee === "number") return symbolRow("function")(callee);
  return [html("span", { class: "name muted" }, callee)];
}

/**
 * The functions at the far ends of some calls, each with whether only indirect calls lead there.
 * Those come first, being what the source does not show.
 * @param {number[]} sites
 * @param {(call: number) => Callee[]} ends
 */
function neighbours(sites, ends) {
  /** @type {Map<Callee, boolean>} */
  const found = new Map();
  for (const call of sites)
    for (const end of ends(call)) found.set(end, isIndirect(call) && (found.get(end) ?? true));
  return [...found].sort((a, b) => Number(b[1]) - Number(a[1]));
}

/**
 * @param {number} row
 * @param {[Callee, boolean][]} callers
 * @param {[Callee, boolean][]} callees
 */
function drawFunction(row, callers, callees) {
  /** @type {Set<GraphNode>} */
  const dashed = new Set();
  const [left, right] = [callers, callees].map((ends) =>
    column(ends, ([end, indirect]) => {
      const node = calleeNode(end);
      if (indirect) dashed.add(node);
      return node;
    }),
  );
  return section(
    "Call graph",
    drawStar(left, symbolNode("function", row), right, (node) => dashed.has(node)),
    dashed.size ? html("p", { class: "muted" }, "Dashed arrows are indirect calls.") : null,
  );
}

/** @param {number} row */
export function functionView(row) {
  const id = functions.id[row];
  const incoming = rowsWhere(calls.targets, (targets) => targets.includes(row));
  const outgoing = rowsWhere(calls.caller, (caller) => caller === row);
  const callers = neighbours(incoming, (call) => [calls.caller[call]]);
  const callees = neighbours(outgoing, calleesOf);
  const locals = rowsWhere(pointers.function, (owner) => owner === id);
  const unreachable = functions.reachable[row] ? null : "It is never reached.";
  return [
    heading("function", strings[id], placeLink(placeOf("function", row)), unreachable),
    drawFunction(row, callers, callees),
    list("Its indirect calls", outgoing.filter(isIndirect), callRow),
    list("Called indirectly at", incoming.filter(isIndirect), callRow),
    list(
      "Called directly at",
      incoming.filter((call) => !isIndirect(call)),
      symbolRow("call"),
    ),
    list("May call", callees, ([callee]) => calleeRow(callee)),
    list("Its pointers", locals, pointerRow),
    list("Pointed to by", objectsWithId(id).flatMap(pointersTo), pointerRow),
  ];
}

/** @param {Place} place */
function witnessHint({ file, line, column }) {
  const command = html(
    "span",
    { class: "name" },
    `cpa why ${strings[file]}:${line}:${column} TARGET`,
  );
  return html("p", { class: "muted" }, "To see how a target gets here, run ", command);
}

/** @param {number} row */
export function callView(row) {
  const place = placeOf("call", row);
  const callees = calleesOf(row);
  const via = strings[calls.via[row]];
  const kind = via ? `call made by ${via}` : calls.indirect[row] ? "indirect call" : "direct call";
  const others = callsInFile(place.file).filter(
    (call) => call !== row && calls.line[call] === place.line,
  );
  const caller = symbolNode("function", calls.caller[row]);
  const isDashed = (/** @type {GraphNode} */ node) => node !== caller && isIndirect(row);
  const site = { ...symbolNode("call", row), label: `${strings[calls.callee[row]]}()` };
  return [
    heading(kind, strings[calls.id[row]], placeLink(place), REASONS[strings[calls.reason[row]]]),
    section("Call graph", drawStar([caller], site, column(callees, calleeNode), isDashed)),
    isIndirect(row) && calls.targets[row].length ? witnessHint(place) : null,
    list("May call", callees, calleeRow),
    list("Other calls on this line", others, callRow),
  ];
}

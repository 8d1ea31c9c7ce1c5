// The views of the points-to graph: a pointer, a pointer-valued expression and an object.
import { html } from "cpa/dom.js";
import { column, drawGraph, drawStar, symbolNode } from "cpa/graph.js";
import { symbolAddress } from "cpa/links.js";
import { list } from "cpa/lists.js";
import {
  contentsOf,
  expressions,
  functionsWithId,
  objects,
  objectsWithId,
  placeOf,
  pointers,
  pointersIn,
  pointersTo,
  report,
  rowsWhere,
  setMembers,
  setSizes,
  strings,
} from "cpa/report.js";
import { countCell, heading, placeLink, section, symbolLink, symbolRow } from "cpa/widgets.js";

/** @import { GraphNode } from "cpa/graph.js" */

const TARGETS = "May point to";
const SECOND_HOP = "Those hold pointers to";
const SOURCES = "Pointed to by";
const CONTENTS = "Holds pointers to";

/** @param {number} row */
export function expressionRow(row) {
  const link = { class: "name expression", href: symbolAddress({ kind: "expression", row }) };
  const size = setSizes()[expressions.points_to[row]];
  return [countCell(size), html("a", link, strings[expressions.name[row]])];
}

/** @param {number} row */
export function pointerRow(row) {
  return [countCell(setSizes()[pointers.points_to[row]]), ...symbolRow("pointer")(row)];
}

/** @param {number} row */
function objectRow(row) {
  const [link, place] = symbolRow("object")(row);
  return [link, html("span", { class: "tag" }, strings[objects.kind[row]]), place];
}

/** @param {number} row */
function objectNode(row) {
  return symbolNode("object", row);
}

/**
 * What a pointer points to, and what is stored there.
 * @param {GraphNode} focus
 * @param {number[]} targets
 */
function twoHops(focus, targets) {
  const first = column(targets, objectNode, TARGETS);
  const contents = first.map((node, at) =>
    contentsOf(node.href ? [targets[at]] : targets.slice(at)),
  );
  const reached = [...new Set(contents.flat())];
  const second = column(reached, objectNode, SECOND_HOP);
  const nodeOf = new Map(second.map((node, at) => [reached[at], node]));
  const edges = first.flatMap((from, at) => {
    const ends = new Set(contents[at].map((end) => nodeOf.get(end) ?? second[second.length - 1]));
    return [{ from: focus, to: from }, ...[...ends].map((to) => ({ from, to }))];
  });
  return { graph: drawGraph(focus, [[focus], first, second], edges), reached };
}

/**
 * @param {GraphNode} focus
 * @param {number} set
 */
function targetSections(focus, set) {
  const targets = setMembers(set);
  if (targets.length === 0) return [section(TARGETS, "Nothing.")];
  const { graph, reached } = twoHops(focus, targets);
  return [
    section("Points-to graph", graph),
    list(TARGETS, targets, objectRow),
    list(SECOND_HOP, reached, objectRow, 10),
  ];
}

/** @param {number} row */
export function pointerView(row) {
  const [owner] = functionsWithId(pointers.function[row]);
  const [whole] = objectsWithId(report.pointer_bases[row]);
  return [
    heading(
      "pointer",
      strings[pointers.id[row]],
      html("span", { class: "name" }, strings[pointers.type[row]]),
      owner === undefined ? null : html("span", {}, "in ", symbolLink("function", owner)),
      whole === undefined ? null : html("span", {}, "part of ", symbolLink("object", whole)),
      placeLink(placeOf("pointer", row)),
    ),
    ...targetSections(symbolNode("pointer", row), pointers.points_to[row]),
    list(SOURCES, objectsWithId(pointers.id[row]).flatMap(pointersTo), pointerRow),
  ];
}

/** @param {number} row */
export function expressionView(row) {
  const name = strings[expressions.name[row]];
  return [
    heading("pointer expression", name, placeLink(placeOf("expression", row))),
    ...targetSections({ label: name, style: "pointer" }, expressions.points_to[row]),
  ];
}

/** @param {number} row */
function whereInBase(row) {
  const [offset, base] = [objects.offset[row], strings[objects.base[row]]];
  if (offset === null) return `Anywhere in ${base}.`;
  return offset === 0 ? null : `At byte ${offset} of ${base}.`;
}

/** @param {number} row */
export function objectView(row) {
  const [sources, contents] = [pointersTo(row), contentsOf([row])];
  const left = column(sources, (pointer) => symbolNode("pointer", pointer), SOURCES);
  const right = column(contents, objectNode, CONTENTS);
  const parts = rowsWhere(objects.base, (base, at) => base === objects.base[row] && at !== row);
  const kind = `${strings[objects.kind[row]]} object`;
  return [
    heading(kind, strings[objects.id[row]], whereInBase(row), placeLink(placeOf("object", row))),
    section("Points-to graph", drawStar(left, objectNode(row), right)),
    list(SOURCES, sources, pointerRow),
    list("Pointers stored in it", pointersIn(row), pointerRow),
    list(CONTENTS, contents, objectRow),
    list("Other places in the same object", parts, objectRow),
  ];
}

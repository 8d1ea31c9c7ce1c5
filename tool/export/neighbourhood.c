/* Cuts a graph down to what lies around its focus, by a breadth-first search in each direction. */
#include "tool/export/diagram.h"

typedef struct {
  const Diagram *diagram;
  bool forward;
  uint32_t *first_edge, *next_edge; /* Linked lists of the edges to follow from each node. */
  bool *seen;
  IdVec level, next_level;
} Search;

/* A junction or a field is no step of its own, so it joins the level that found it. */
static void expand(Search *search, StringId node, bool *kept_edges) {
  for (uint32_t at = search->first_edge[node]; at != NO_ID; at = search->next_edge[at]) {
    const DiagramEdge *edge = &search->diagram->edges.items[at];
    StringId end = search->forward ? edge->to : edge->from;
    kept_edges[at] = true;
    if (search->seen[end]) continue;
    search->seen[end] = true;
    bool is_free = search->diagram->shapes.items[end] == SHAPE_SET || edge->kind == ARROW_FIELD;
    vec_push(is_free ? &search->level : &search->next_level, end);
  }
}

static void mark_edges(const Diagram *diagram, bool forward, uint32_t depth, bool *kept_edges) {
  Search search = {.diagram = diagram, .forward = forward};
  search.first_edge = alloc_ones(diagram->shapes.count, sizeof *search.first_edge);
  search.next_edge = alloc_ones(diagram->edges.count, sizeof *search.next_edge);
  search.seen = alloc_zeroed(diagram->shapes.count, sizeof *search.seen);
  for (uint32_t at = 0; at < diagram->edges.count; at++) {
    StringId start = forward ? diagram->edges.items[at].from : diagram->edges.items[at].to;
    search.next_edge[at] = search.first_edge[start];
    search.first_edge[start] = at;
  }
  vec_each (node, &diagram->focus) {
    search.seen[*node] = true;
    vec_push(&search.level, *node);
  }
  for (; depth && search.level.count; depth--) {
    while (search.level.count) expand(&search, vec_pop(&search.level), kept_edges);
    IdVec spent = search.level;
    search.level = search.next_level;
    search.next_level = spent;
  }
  free(search.first_edge);
  free(search.next_edge);
  free(search.seen);
  vec_free(&search.level);
  vec_free(&search.next_level);
}

void diagram_keep_around_focus(Diagram *diagram, uint32_t depth) {
  vec_pad(&diagram->shapes, strings_count(&diagram->report->strings), 0);
  bool *kept_edges = alloc_zeroed(diagram->edges.count, sizeof *kept_edges);
  bool *kept_nodes = alloc_zeroed(diagram->shapes.count, sizeof *kept_nodes);
  mark_edges(diagram, true, depth, kept_edges);
  mark_edges(diagram, false, depth, kept_edges);
  uint32_t count = 0;
  for (uint32_t at = 0; at < diagram->edges.count; at++) {
    if (!kept_edges[at]) continue;
    DiagramEdge edge = diagram->edges.items[count++] = diagram->edges.items[at];
    kept_nodes[edge.from] = kept_nodes[edge.to] = true;
  }
  diagram->edges.count = count;
  vec_each (node, &diagram->focus) kept_nodes[*node] = true;
  for (StringId node = 0; node < diagram->shapes.count; node++)
    if (!kept_nodes[node]) diagram->shapes.items[node] = SHAPE_ABSENT;
  free(kept_edges);
  free(kept_nodes);
}

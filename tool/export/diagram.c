/* Builds the two graphs from a report. */
#include "tool/export/diagram.h"

#include <string.h>

#include "support/map.h"
#include "tool/report/calls.h"
#include "tool/report/places.h"

enum { LARGEST_DIRECT_SET = 8 };

static StringId add_node(Diagram *diagram, StringId id, Shape kind) {
  vec_pad(&diagram->shapes, strings_count(&diagram->report->strings), 0);
  if (diagram->shapes.items[id] == SHAPE_ABSENT) diagram->shapes.items[id] = kind;
  return id;
}

static StringId add_function(Diagram *diagram, uint32_t index) {
  const ReportFunction *function = &diagram->report->functions.items[index];
  return add_node(diagram, function->id, function->reachable ? SHAPE_FUNCTION : SHAPE_UNREACHABLE);
}

/* However many calls join two functions, they make one direct and one indirect edge. */
static void add_call_edge(Diagram *diagram, Map seen[2], const ReportCall *call, StringId to) {
  bool indirect = call_is_indirect(call);
  StringId from = add_function(diagram, call->caller);
  if (map_add(&seen[indirect], pair_key(from, to)))
    vec_push(&diagram->edges, (DiagramEdge){from, to, indirect ? ARROW_INDIRECT : ARROW_PLAIN});
}

Diagram diagram_of_calls(Report *report, bool indirect_only) {
  Diagram diagram = {.name = "calls", .report = report};
  StringId outside = strings_intern(&report->strings, OUTSIDE_CODE);
  Map seen[2] = {0};
  for (uint32_t i = 0; i < report->functions.count && !indirect_only; i++)
    add_function(&diagram, i);
  vec_each (call, &report->calls) {
    if (indirect_only && !call_is_indirect(call)) continue;
    const uint32_t *members = report->members.items;
    for (uint32_t i = 0; i < call->targets.count; i++)
      add_call_edge(&diagram, seen, call, add_function(&diagram, members[call->targets.first + i]));
    for (uint32_t i = 0; i < call->external.count; i++)
      add_call_edge(&diagram, seen, call,
                    add_node(&diagram, members[call->external.first + i], SHAPE_OUTSIDE));
    if (call_lists_outside_code(call))
      add_call_edge(&diagram, seen, call, add_node(&diagram, outside, SHAPE_OUTSIDE));
  }
  map_free(&seen[0]);
  map_free(&seen[1]);
  return diagram;
}

static StringId add_object(Diagram *diagram, uint32_t index) {
  static const struct {
    const char *name;
    Shape kind;
  } special[] = {{"function", SHAPE_FUNCTION},
                 {"heap", SHAPE_HEAP},
                 {"library", SHAPE_OUTSIDE},
                 {"unknown", SHAPE_OUTSIDE}};
  const ReportObject *object = &diagram->report->objects.items[index];
  for (size_t i = 0; i < COUNT_OF(special); i++)
    if (strcmp(report_text(diagram->report, object->kind), special[i].name) == 0)
      return add_node(diagram, object->id, special[i].kind);
  return add_node(diagram, object->id, SHAPE_DATA);
}

static bool is_junction(const ReportSet *set) {
  return set->extends != NO_ID || set->objects.count > LARGEST_DIRECT_SET;
}

static void add_member_edges(Diagram *diagram, StringId from, const ReportSet *set) {
  for (uint32_t i = 0; i < set->objects.count; i++) {
    uint32_t object = diagram->report->members.items[set->objects.first + i];
    vec_push(&diagram->edges,
             (DiagramEdge){from, diagram->report->objects.items[object].id, ARROW_PLAIN});
  }
}

static void add_set_edges(Diagram *diagram, StringId from, uint32_t set,
                          const StringId *junctions) {
  if (junctions[set])
    vec_push(&diagram->edges, (DiagramEdge){from, junctions[set], ARROW_PLAIN});
  else
    add_member_edges(diagram, from, &diagram->report->sets.items[set]);
}

/* Gives each set's node, or 0 for a small one. The caller frees the array. */
static StringId *add_junctions(Diagram *diagram, Report *report) {
  StringId *junctions = alloc_zeroed(report->sets.count, sizeof *junctions);
  for (uint32_t i = 0; i < report->sets.count; i++) {
    const ReportSet *set = &report->sets.items[i];
    if (!is_junction(set)) continue;
    char *name = format_string("(set %u)", i);
    junctions[i] = add_node(diagram, strings_intern(&report->strings, name), SHAPE_SET);
    free(name);
    add_member_edges(diagram, junctions[i], set);
    if (set->extends != NO_ID) add_set_edges(diagram, junctions[i], set->extends, junctions);
  }
  return junctions;
}

Diagram diagram_of_points_to(Report *report) {
  Diagram diagram = {.name = "points_to", .report = report};
  for (uint32_t i = 0; i < report->objects.count; i++) add_object(&diagram, i);
  StringId *junctions = add_junctions(&diagram, report);
  IdVec bases = pointer_bases(report);
  for (uint32_t i = 0; i < report->pointers.count; i++) {
    const ReportPointer *pointer = &report->pointers.items[i];
    uint32_t before = diagram.edges.count;
    add_set_edges(&diagram, pointer->id, pointer->points_to, junctions);
    if (diagram.edges.count == before) continue;
    add_node(&diagram, pointer->id, SHAPE_DATA);
    if (!bases.items[i]) continue;
    StringId base = add_node(&diagram, bases.items[i], SHAPE_DATA);
    vec_push(&diagram.edges, (DiagramEdge){base, pointer->id, ARROW_FIELD});
  }
  vec_free(&bases);
  free(junctions);
  return diagram;
}

void diagram_free(Diagram *diagram) {
  vec_free(&diagram->shapes);
  vec_free(&diagram->edges);
  vec_free(&diagram->focus);
}

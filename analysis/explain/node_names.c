/* Objects are named as the report names them, so that the two can be read side by side. */
#include "analysis/explain/node_names.h"

static bool is_own_node(const Node *node) {
  return node->kind == NODE_TEMPORARY || node->kind == NODE_LOCAL || node->kind == NODE_VERSION;
}

/* The block that calls through pointers use stands for the function's own. */
static void own_entry_blocks(const Graph *graph, NodeOwner *owners) {
  for (uint32_t id = 0; id < graph->memory.callees.count; id++) {
    const Callee *callee = &graph->memory.callees.items[id];
    if (callee->block == NO_ID || owners[callee->block].instance != NO_ID) continue;
    for (Operand operand = 0; operand < FIRST_PARAMETER_NODE + callee->parameter_count; operand++)
      owners[callee->block + operand] =
          (NodeOwner){graph->shared_instances[graph->callee_routines.items[id]], operand};
  }
}

static NodeOwner *find_owners(const Graph *graph) {
  NodeOwner *owners = alloc_ones(system_node_count(&graph->system), sizeof *owners);
  for (InstanceId id = 0; id < graph->instances.count; id++) {
    const Routine *routine = routine_of(graph, id);
    for (Operand operand = 0; operand < routine->body->nodes.count; operand++) {
      NodeId node = node_of(graph, id, operand);
      if (node != NO_ID && owners[node].instance == NO_ID && is_own_node(node_at(routine, operand)))
        owners[node] = (NodeOwner){id, operand};
    }
  }
  own_entry_blocks(graph, owners);
  return owners;
}

NodeNames *node_names_new(const Analysis *analysis) {
  NodeNames *names = alloc_zeroed(1, sizeof *names);
  names->graph = &analysis->graph;
  names->reporter = reporter_new(analysis, &names->report, NULL);
  find_bases(&names->reporter);
  names->owners = find_owners(names->graph);
  return names;
}

void node_names_free(NodeNames *names) {
  if (!names) return;
  reporter_free(&names->reporter);
  report_free(&names->report);
  free(names->owners);
  free(names);
}

const Routine *node_routine(const NodeNames *names, NodeId node) {
  InstanceId instance = names->owners[node].instance;
  return instance == NO_ID ? NULL : routine_of(names->graph, instance);
}

const Base *node_base(const NodeNames *names, NodeId node) {
  const Object *object = graph_object_of(names->graph, node);
  if (!object) return NULL;
  const Reporter *reporter = &names->reporter;
  return &reporter->bases.items[reporter->base_of_object[object - names->graph->objects.items]];
}

const Local *node_local(const NodeNames *names, NodeId node) {
  const Routine *routine = node_routine(names, node);
  if (!routine) return NULL;
  Operand operand = names->owners[node].operand;
  const Node *record = node_at(routine, operand);
  const Local *local =
      local_at(routine, record->kind == NODE_VERSION ? record->reference : operand);
  return local && local->name ? local : NULL;
}

const char *node_expression(const NodeNames *names, NodeId node) {
  const Routine *routine = node_routine(names, node);
  for (uint32_t i = 0; routine && !is_model(routine) && i < routine->body->expressions.count; i++) {
    const Expression *expression = expression_at(routine, i);
    if (expression->node == names->owners[node].operand && expression->name)
      return unit_text(unit_of(routine), expression->name);
  }
  return NULL;
}

SourcePlace unit_place(const NodeNames *names, const Unit *unit, SourcePlace place,
                       Report *report) {
  const char *path = relative_path(names->graph->options->root, unit_text(unit, place.file));
  place.file = strings_intern(&report->strings, path);
  return place;
}

SourcePlace node_place(const NodeNames *names, NodeId node, Report *report) {
  const Base *base = node_base(names, node);
  if (base) {
    SourcePlace place = base->place;
    place.file = strings_intern(&report->strings, report_text(&names->report, place.file));
    return place;
  }
  const Routine *routine = node_routine(names, node);
  if (!routine || is_model(routine)) return (SourcePlace){0};
  const Local *local = node_local(names, node);
  return unit_place(names, unit_of(routine), local ? local->place : routine->symbol->place, report);
}

WorldKind world_of_node(const Graph *graph, NodeId node) {
  WorldKind kind = 0;
  for (const World *world = graph->memory.worlds; kind < WORLD_COUNT; kind++, world++)
    if (node == world->given || node == world->gives || node == world->stand_in) break;
  return kind;
}

NodeRole node_role(const NodeNames *names, NodeId node) {
  const Graph *graph = names->graph;
  if (graph_object_of(graph, node)) return ROLE_PLACE;
  if (node >= graph->memory.storage.as_type && node < graph->memory.storage.end)
    return ROLE_STORAGE;
  if (world_of_node(graph, node) != WORLD_COUNT) return ROLE_WORLD;
  if (memory_position(&graph->memory, node)->kind == POSITION_DISTANCE) return ROLE_DISTANCE;
  if (node == graph->fragments) return ROLE_FRAGMENTS;
  if (names->owners[node].operand == RESULT_NODE) return ROLE_RESULT;
  if (names->owners[node].operand == VARARGS_NODE) return ROLE_VARARGS;
  return node_local(names, node) ? ROLE_VARIABLE : ROLE_TEMPORARY;
}

int64_t node_offset(const NodeNames *names, NodeId place) {
  const Position *position = memory_position(&names->graph->memory, place);
  if (position->kind == POSITION_ANYWHERE) return REPORT_ANYWHERE;
  return position->kind == POSITION_SLOT ? position->layout->slots.items[position->index].offset
                                         : 0;
}

void node_add_id(const NodeNames *names, NodeId place, Text *out) {
  const Memory *memory = &names->graph->memory;
  const Base *base = node_base(names, place);
  text_add(out, report_text(&names->report, base->id));
  int64_t offset = node_offset(names, place);
  if (offset == REPORT_ANYWHERE)
    text_add(out, ".*");
  else if (offset > 0)
    layout_append_path(memory->types, base->type, offset, out);
}

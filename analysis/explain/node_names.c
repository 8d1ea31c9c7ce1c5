/* Objects are named as the report names them, so that the two can be read side by side. */
#include "analysis/explain/node_names.h"

#include <string.h>

static bool is_own_node(const Node *node) {
  return node->kind == NODE_TEMPORARY || node->kind == NODE_LOCAL || node->kind == NODE_VERSION;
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

/* NULL for a node that is no named local. */
static const Local *named_local(const NodeNames *names, NodeId node) {
  const Routine *routine = node_routine(names, node);
  if (!routine) return NULL;
  Operand operand = names->owners[node].operand;
  const Node *record = node_at(routine, operand);
  const Local *local =
      local_at(routine, record->kind == NODE_VERSION ? record->reference : operand);
  return local && local->name ? local : NULL;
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
  const Local *local = named_local(names, node);
  return unit_place(names, unit_of(routine), local ? local->place : routine->symbol->place, report);
}

/* WORLD_COUNT for a node of no world. */
static WorldKind world_of_node(const Graph *graph, NodeId node) {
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
  if (node == graph->fragments) return ROLE_FRAGMENTS;
  if (names->owners[node].operand == RESULT_NODE) return ROLE_RESULT;
  if (names->owners[node].operand == VARARGS_NODE) return ROLE_VARARGS;
  return named_local(names, node) ? ROLE_VARIABLE : ROLE_TEMPORARY;
}

static void add_path(const NodeNames *names, NodeId place, bool to_the_cell, Text *out) {
  const Memory *memory = &names->graph->memory;
  const Position *position = memory_position(memory, place);
  if (position->kind == POSITION_ANYWHERE) text_add(out, ".*");
  if (position->kind != POSITION_SLOT || !memory->uses_fields) return;
  int64_t offset = position->layout->slots.items[position->index].offset;
  TypeId type = node_base(names, place)->type;
  bool is_record = is_record_kind(kind_at(memory->types, without_arrays(memory->types, type)));
  if (offset > 0 || (to_the_cell && is_record))
    layout_append_path(memory->types, type, offset, out);
}

void node_add_id(const NodeNames *names, NodeId place, Text *out) {
  text_add(out, report_text(&names->report, node_base(names, place)->id));
  add_path(names, place, false, out);
}

static void add_place(const NodeNames *names, NodeId place, bool to_the_cell, Text *out) {
  const Base *base = node_base(names, place);
  const char *kind = report_text(&names->report, base->kind);
  if (strcmp(kind, "string") == 0) {
    text_add(out, "a string literal");
    return;
  }
  bool needs_scope = strcmp(kind, "global") != 0 && strcmp(kind, "function") != 0;
  text_printf(out, "`%s", report_text(&names->report, needs_scope ? base->id : base->name));
  add_path(names, place, to_the_cell, out);
  text_add_char(out, '`');
}

static void add_type(const TypeTable *types, TypeId type, Text *out) {
  text_add_char(out, '`');
  type_append_spelling(types, type, out);
  text_add_char(out, '`');
}

static void add_member(const TypeTable *types, uint32_t member, Text *out) {
  text_printf(out, "`.%s`", strings_get(types->strings, types->members.items[member].name));
  for (TypeId id = 0; id < types->types.count; id++) {
    const Type *record = type_at(types, id);
    if (!is_record_kind(record->kind) || member - record->members.first >= record->members.count)
      continue;
    text_add(out, " of any ");
    add_type(types, id, out);
    return;
  }
}

static void add_storage(const Memory *memory, NodeId node, Text *out) {
  const Storage *storage = &memory->storage;
  if (node >= storage->readable && node < storage->raw_written) {
    add_member(memory->types,
               node - (node < storage->written ? storage->readable : storage->written), out);
  } else if (node < storage->bytes && node != storage->as_type + VOID_TYPE) {
    NodeId first = node < storage->readable       ? storage->as_type
                   : node < storage->raw_readable ? storage->raw_written
                                                  : storage->raw_readable;
    text_add(out, "any ");
    add_type(memory->types, node - first, out);
  } else {
    text_add(out, "any place");
  }
  text_add(out, " in " STORAGE_WORDS);
}

static void add_words(const NodeNames *names, NodeId node, bool as_holder, Text *out) {
  const Routine *routine = node_routine(names, node);
  switch (node_role(names, node)) {
  case ROLE_TEMPORARY: text_add(out, "an expression"); break;
  case ROLE_VARIABLE:
    text_printf(out, "`%s`", unit_text(unit_of(routine), named_local(names, node)->name));
    break;
  case ROLE_RESULT: text_printf(out, "the result of `%s`", routine_name(routine)); break;
  case ROLE_VARARGS:
    text_printf(out, "the variable arguments of `%s`", routine_name(routine));
    break;
  case ROLE_PLACE: add_place(names, node, as_holder, out); break;
  case ROLE_STORAGE: add_storage(&names->graph->memory, node, out); break;
  case ROLE_FRAGMENTS: text_add(out, "numbers too narrow for a pointer"); break;
  case ROLE_WORLD:
    text_printf(out, "%s of %s", as_holder ? "the memory" : "code or data",
                world_of_node(names->graph, node) == WORLD_PLUGIN ? "a plugin"
                                                                  : "an unknown library");
    break;
  }
}

void node_add_as_target(const NodeNames *names, NodeId node, Text *out) {
  add_words(names, node, false, out);
}
void node_add_as_holder(const NodeNames *names, NodeId node, Text *out) {
  add_words(names, node, true, out);
}

/* A variable goes by its name and a heap object by its line, as its id may be a chain of calls. */
#include "analysis/explain/node_words.h"

#include <string.h>

#define IN_STORAGE " in untyped or reused memory"

/* Appends the members that lead to a `leaf` at the offset. False, adding nothing, if none do. */
static bool add_path_to_leaf(const TypeTable *types, TypeId id, int64_t offset, TypeId leaf,
                             Text *out) {
  const Type *type = type_at(types, without_arrays(types, id));
  if (kind_at(types, id) == TYPE_ARRAY && type->size) offset %= type->size;
  if (!is_record_kind(type->kind)) return offset == 0 && type == type_at(types, leaf);
  uint32_t length = out->count;
  for (uint32_t i = 0; i < type->members.count; i++) {
    const Member *member = &members_of(types, type)[i];
    int64_t size = type_at(types, member->type)->size;
    if (offset < member->offset || (size && offset - member->offset >= size)) continue;
    if (member->name) text_printf(out, ".%s", strings_get(types->strings, member->name));
    if (add_path_to_leaf(types, member->type, offset - member->offset, leaf, out)) return true;
    text_truncate(out, length);
  }
  return false;
}

static void add_path(const TypeTable *types, TypeId type, int64_t offset, TypeId leaf, Text *out) {
  if (!add_path_to_leaf(types, type, offset, leaf, out))
    layout_append_path(types, type, offset, out);
}

static bool names_member(const Step *step) {
  return step && step->type != VOID_TYPE && (step->kind == STEP_READ || step->kind == STEP_WRITE);
}

/* Nothing for a place that is the whole of its object. `step` is NULL for a target. */
static void add_place_path(const NodeNames *names, NodeId place, const Step *step, Text *out) {
  const Memory *memory = &names->graph->memory;
  const Base *base = node_base(names, place);
  int64_t offset = node_offset(names, place);
  if (!memory->uses_fields || offset == REPORT_ANYWHERE || (!step && offset == 0) ||
      strstr(report_text(&names->report, base->spelling), "va_list"))
    return;
  add_path(memory->types, base->type, offset, step ? step->leaf : VOID_TYPE, out);
}

static void add_heap_place(const NodeNames *names, NodeId place, const Step *step, Text *out) {
  const Memory *memory = &names->graph->memory;
  Text path = {0};
  if (names_member(step))
    add_path(memory->types, step->type, step->amount, step->leaf, &path);
  else
    add_place_path(names, place, step, &path);
  if (path.count)
    text_printf(out, "`%s` of ", path.items);
  else if (node_offset(names, place) == REPORT_ANYWHERE)
    text_add(out, "any part of ");
  SourcePlace origin = node_base(names, place)->place;
  text_printf(out, "the object allocated at %s:%u", report_text(&names->report, origin.file),
              origin.line);
  vec_free(&path);
}

static void add_place(const NodeNames *names, NodeId place, const Step *step, Text *out) {
  const Base *base = node_base(names, place);
  const char *kind = report_text(&names->report, base->kind);
  if (strcmp(kind, "string") == 0) {
    text_add(out, "a string literal");
  } else if (strcmp(kind, "heap") == 0) {
    add_heap_place(names, place, step, out);
  } else {
    bool needs_scope = strcmp(kind, "global") != 0 && strcmp(kind, "function") != 0;
    if (node_offset(names, place) == REPORT_ANYWHERE) text_add(out, "any part of ");
    text_printf(out, "`%s", report_text(&names->report, needs_scope ? base->id : base->name));
    add_place_path(names, place, step, out);
    text_add_char(out, '`');
  }
}

static void add_any(const TypeTable *types, TypeId type, Text *out) {
  text_add(out, "any `");
  type_append_spelling(types, type, out);
  text_add_char(out, '`');
}

static void add_member(const TypeTable *types, uint32_t member, Text *out) {
  text_printf(out, "`.%s`", strings_get(types->strings, types->members.items[member].name));
  for (TypeId id = 0; id < types->types.count; id++) {
    const Type *record = type_at(types, id);
    if (!is_record_kind(record->kind) || member - record->members.first >= record->members.count)
      continue;
    text_add(out, " of ");
    add_any(types, id, out);
    return;
  }
}

static void add_storage(const Memory *memory, NodeId node, const Step *step, Text *out) {
  const Storage *storage = &memory->storage;
  if (names_member(step)) {
    text_add_char(out, '`');
    add_path(memory->types, step->type, step->amount, step->leaf, out);
    text_add(out, "` of ");
    add_any(memory->types, step->type, out);
  } else if (node >= storage->readable && node < storage->raw_written) {
    add_member(memory->types,
               node - (node < storage->written ? storage->readable : storage->written), out);
  } else if (node < storage->bytes && node != storage->as_type + VOID_TYPE &&
             node != storage->summary) {
    NodeId first = node < storage->readable       ? storage->as_type
                   : node < storage->raw_readable ? storage->raw_written
                   : node < storage->copied       ? storage->raw_readable
                                                  : storage->copied;
    add_any(memory->types, node - first, out);
  } else {
    text_add(out, "any place");
  }
  text_add(out, IN_STORAGE);
}

void node_add_as_accessed(const NodeNames *names, NodeId node, const Step *step, Text *out) {
  const Routine *routine = node_routine(names, node);
  switch (node_role(names, node)) {
  case ROLE_TEMPORARY: text_add(out, "an expression"); break;
  case ROLE_DISTANCE: text_add(out, "the ends of a distance"); break;
  case ROLE_VARIABLE:
    text_printf(out, "`%s`", unit_text(unit_of(routine), node_local(names, node)->name));
    break;
  case ROLE_RESULT: text_printf(out, "the result of `%s`", routine_name(routine)); break;
  case ROLE_VARARGS:
    text_printf(out, "the variable arguments of `%s`", routine_name(routine));
    break;
  case ROLE_PLACE: add_place(names, node, step, out); break;
  case ROLE_STORAGE: add_storage(&names->graph->memory, node, step, out); break;
  case ROLE_FRAGMENTS: text_add(out, "numbers too narrow for a pointer"); break;
  case ROLE_WORLD:
    text_printf(out, "%s of %s", step ? "the memory" : "code or data",
                world_of_node(names->graph, node) == WORLD_PLUGIN ? "a plugin"
                                                                  : "an unknown library");
    break;
  }
}

void node_add_as_target(const NodeNames *names, NodeId node, Text *out) {
  node_add_as_accessed(names, node, NULL, out);
}

void node_add_as_holder(const NodeNames *names, NodeId node, Text *out) {
  node_add_as_accessed(names, node, &(Step){.kind = STEP_SAME}, out);
}

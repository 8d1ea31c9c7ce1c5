/* Names the variables and objects, joining the copies that the analysis made of each. */
#include <string.h>

#include "analysis/results/reporter.h"

static StringId word(Reporter *reporter, const char *text) {
  return strings_intern(&reporter->report->strings, text);
}

/* The scratch text is the id. A different thing of the same id gets an ordinal. */
static uint32_t add_base(Reporter *reporter, Base base) {
  base.id = take_scratch(reporter);
  uint64_t identity =
      hash_combine(pair_key(base.id, base.kind), pair_key(base.place.line, base.place.column));
  uint32_t *index = map_at(&reporter->bases_by_identity, identity);
  if (*index != NO_ID) return *index;
  uint32_t *count = map_at(&reporter->id_counts, base.id);
  *count = *count == NO_ID ? 1 : *count + 1;
  if (*count > 1) {
    scratch_add(reporter, base.id);
    text_printf(&reporter->scratch, "#%u", *count);
    base.id = take_scratch(reporter);
  }
  return *index = vec_push(&reporter->bases, base);
}

static StringId function_id(const Reporter *reporter, RoutineId routine) {
  uint32_t function = reporter->function_of[routine];
  return function == NO_ID ? 0 : reporter->report->functions.items[function].id;
}

static void scratch_add_scope(Reporter *reporter, RoutineId id) {
  const Routine *routine = &reporter->program->routines.items[id];
  if (function_id(reporter, id))
    scratch_add(reporter, function_id(reporter, id));
  else
    scratch_add_symbol_id(reporter, routine->home, routine->symbol);
  text_add(&reporter->scratch, "::");
}

static uint32_t add_local(Reporter *reporter, RoutineId id, Operand operand) {
  uint32_t known = base_of_local(reporter, id, operand);
  if (known != NO_ID) return known;
  const Routine *routine = &reporter->program->routines.items[id];
  const Unit *unit = unit_of(routine);
  const Local *local = local_at(routine, operand);
  const char *kind = is_model(routine)             ? "library"
                     : local->kind == LOCAL_STRING ? "string"
                     : local->name                 ? "local"
                                                   : "literal";
  Base base = {.kind = word(reporter, kind),
               .function = function_id(reporter, id),
               .type = routine->home->types[local->type],
               .is_reported = !is_model(routine)};
  base.name = local->name ? report_string(reporter, unit, local->name)
                          : word(reporter, local->kind == LOCAL_STRING ? "<string>" : "<literal>");
  base.spelling = report_string(reporter, unit, local->spelling);
  base.place = report_place(reporter, unit, local->place);
  scratch_add_scope(reporter, id);
  scratch_add(reporter, base.name);
  uint32_t index = add_base(reporter, base);
  map_put(&reporter->bases_by_local, pair_key(id, operand), index);
  return index;
}

uint32_t base_of_local(const Reporter *reporter, RoutineId routine, Operand operand) {
  return map_get(&reporter->bases_by_local, pair_key(routine, operand));
}

static uint32_t add_symbol(Reporter *reporter, const LinkedUnit *home, const Symbol *symbol,
                           TypeId type) {
  const Unit *unit = home->unit;
  bool is_library = unit->role != UNIT_PROGRAM, is_function = symbol->flags & SYMBOL_FUNCTION;
  Base base = {.kind = word(reporter, is_function  ? "function"
                                      : is_library ? "library"
                                                   : "global"),
               .type = type,
               .is_reported = !is_function && (!is_library || symbol->flags & SYMBOL_EXTERNAL)};
  base.name = report_string(reporter, unit, symbol->name);
  base.spelling = report_string(reporter, unit, symbol->spelling);
  base.place = report_place(reporter, unit, symbol->place);
  scratch_add_symbol_id(reporter, home, symbol);
  size_t suffix_length = strlen("::") + strlen(unit_text(unit, symbol->name));
  if (symbol->scope && reporter->scratch.count > suffix_length)
    base.function = strings_intern_bytes(&reporter->report->strings, reporter->scratch.items,
                                         reporter->scratch.count - suffix_length);
  return add_base(reporter, base);
}

/* The chain of calls that an instance is a copy for, from the shared function that starts it. */
static void scratch_add_chain(Reporter *reporter, InstanceId id) {
  const Instance *instance = &reporter->graph->instances.items[id];
  if (instance->parent == NO_ID) {
    scratch_add_scope(reporter, instance->routine);
    return;
  }
  scratch_add_chain(reporter, instance->parent);
  scratch_add_call_name(reporter, routine_of(reporter->graph, instance->parent), instance->call);
  text_add(&reporter->scratch, "::");
}

static void scratch_add_context(Reporter *reporter, uint32_t context) {
  const Program *program = reporter->program;
  for (; context; context = reporter->graph->contexts.items[context].rest) {
    uint32_t site = reporter->graph->contexts.items[context].site, low = 0,
             high = program->routines.count;
    while (high - low > 1) {
      uint32_t middle = (low + high) / 2;
      *(program->routines.items[middle].first_site <= site ? &low : &high) = middle;
    }
    text_add_char(&reporter->scratch, '@');
    scratch_add_scope(reporter, low);
    scratch_add_call_name(reporter, &program->routines.items[low],
                          site - program->routines.items[low].first_site);
  }
}

static uint32_t add_allocation(Reporter *reporter, const Allocation *allocation) {
  const Graph *graph = reporter->graph;
  const Routine *routine = routine_of(graph, allocation->instance);
  Base base = {.name = word(reporter, allocation->allocator),
               .kind = word(reporter, "heap"),
               .type = allocation->type,
               .is_reported = true};
  bool is_call = allocation->call != NO_ID;
  base.place = report_place(reporter, unit_of(routine),
                            is_call ? call_at(routine, allocation->call)->place
                                    : local_at(routine, allocation->operand)->place);
  scratch_add_chain(reporter, allocation->instance);
  if (is_call)
    scratch_add_call_name(reporter, routine, allocation->call);
  else
    scratch_add(reporter, base.name);
  scratch_add_context(reporter, allocation->context);
  return add_base(reporter, base);
}

static uint32_t add_object_base(Reporter *reporter, const Object *object) {
  const Program *program = reporter->program;
  switch (object->kind) {
  case OBJECT_OF_LOCAL:
    return add_local(reporter, reporter->graph->instances.items[object->owner].routine,
                     object->operand);
  case OBJECT_OF_ALLOCATION:
    return add_allocation(reporter, &reporter->graph->allocations.items[object->owner]);
  case OBJECT_OF_ROUTINE: {
    const Routine *routine = &program->routines.items[object->owner];
    return add_symbol(reporter, routine->home, routine->symbol, VOID_TYPE);
  }
  default: {
    const Entity *entity = &program->entities.items[object->owner];
    return add_symbol(reporter, entity->home, entity->symbol, entity->type);
  }
  }
}

/* Locals come first and in source order, so that their ordinals owe nothing to what is reachable.
 */
void find_bases(Reporter *reporter) {
  const Program *program = reporter->program;
  const Graph *graph = reporter->graph;
  for (RoutineId id = 0; id < program->routines.count; id++) {
    const Routine *routine = &program->routines.items[id];
    for (Operand operand = 0; !is_model(routine) && operand < routine->body->nodes.count;
         operand++) {
      const Local *local = local_at(routine, operand);
      if (local && local->name && local->kind != LOCAL_HEAP &&
          !is_narrow_kind(unit_of(routine)->types.items[local->type].kind))
        add_local(reporter, id, operand);
    }
  }
  reporter->base_of_object = alloc_zeroed(graph->objects.count, sizeof(uint32_t));
  for (uint32_t i = 0; i < graph->objects.count; i++)
    reporter->base_of_object[i] = add_object_base(reporter, &graph->objects.items[i]);
}

/* The report's references: what each name in the source refers to, after scopes and linking. */
#include "analysis/results/reporter.h"

typedef struct {
  Reporter *reporter;
  StringId *variable_ids; /* By entity; 0 for a variable that is no object. */
  Map seen;
} ReferenceWriter;

static StringId *find_variable_ids(const Reporter *reporter) {
  StringId *ids = alloc_zeroed(reporter->program->entities.count, sizeof *ids);
  for (uint32_t i = 0; i < reporter->graph->objects.count; i++) {
    const Object *object = &reporter->graph->objects.items[i];
    if (object->kind == OBJECT_OF_ENTITY)
      ids[object->owner] = reporter->bases.items[reporter->base_of_object[i]].id;
  }
  return ids;
}

static void add_reference(ReferenceWriter *writer, ReportReference reference) {
  uint64_t key = hash_combine(hash_bytes(&reference.place, sizeof reference.place),
                              pair_key(reference.name, reference.id));
  if (reference.id && map_add(&writer->seen, key))
    vec_push(&writer->reporter->report->references, reference);
}

/* The name stands for each definition that is in effect, or else for a library's function. */
static void refer_to_function(ReferenceWriter *writer, ReportReference reference, EntityId id) {
  Reporter *reporter = writer->reporter;
  const Entity *entity = &reporter->program->entities.items[id];
  reference.is_function = true;
  group_each (routine, &reporter->program->definitions, id) {
    if (reporter->function_of[*routine] == NO_ID) continue;
    reference.id = reporter->report->functions.items[reporter->function_of[*routine]].id;
    add_reference(writer, reference);
  }
  if (is_own(entity)) return;
  reference.id = report_string(reporter, entity->home->unit, entity->symbol->name);
  add_reference(writer, reference);
}

static void refer_to_node(ReferenceWriter *writer, RoutineId id, const Expression *record) {
  Reporter *reporter = writer->reporter;
  const Routine *routine = &reporter->program->routines.items[id];
  const Unit *unit = unit_of(routine);
  const Node *node = node_at(routine, record->node);
  ReportReference reference = {.place = report_place(reporter, unit, record->place)};
  if (node->kind == NODE_SYMBOL) {
    EntityId entity = routine->home->entities[node->reference];
    reference.name = report_string(reporter, unit, unit->symbols.items[node->reference].name);
    reference.id = writer->variable_ids[entity];
    if (is_function(&reporter->program->entities.items[entity]))
      refer_to_function(writer, reference, entity);
    else
      add_reference(writer, reference);
    return;
  }
  uint32_t base = base_of_local(reporter, id, record->node);
  if (base == NO_ID) return;
  reference.name = reporter->bases.items[base].name;
  reference.id = reporter->bases.items[base].id;
  add_reference(writer, reference);
}

void report_references(Reporter *reporter) {
  ReferenceWriter writer = {reporter, find_variable_ids(reporter), {0}};
  for (RoutineId id = 0; id < reporter->program->routines.count; id++) {
    const Routine *routine = &reporter->program->routines.items[id];
    for (uint32_t i = 0; !is_model(routine) && i < routine->body->expressions.count; i++) {
      const Expression *record = expression_at(routine, i);
      if (!record->name && record->node != NO_ID) refer_to_node(&writer, id, record);
    }
  }
  free(writer.variable_ids);
  map_free(&writer.seen);
}

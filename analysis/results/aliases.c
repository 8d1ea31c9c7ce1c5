/* The report's aliases: the other names that attributes, pragmas and assembler labels give to
 * functions and variables. */
#include <string.h>

#include "analysis/results/reporter.h"

typedef struct {
  Reporter *reporter;
  Map by_id;
  Map taken;      /* The names that the program's external definitions go by. */
  Groups targets; /* For each alias, ids, with repeats. */
} AliasWriter;

static StringId name_of(Reporter *reporter, const Entity *entity) {
  return report_string(reporter, entity->home->unit, entity->symbol->name);
}

static uint64_t name_key(const char *name) { return hash_bytes(name, strlen(name)); }

/* A function outside the program is known by its name. */
static StringId routine_id(Reporter *reporter, RoutineId routine) {
  const Program *program = reporter->program;
  uint32_t function = reporter->function_of[routine];
  if (function != NO_ID) return reporter->report->functions.items[function].id;
  return name_of(reporter, &program->entities.items[program->routines.items[routine].entity]);
}

/* An ifunc stands for whatever its resolver returns. */
static void add_implementations(AliasWriter *writer, uint32_t alias, EntityId resolver) {
  Reporter *reporter = writer->reporter;
  const Graph *graph = reporter->graph;
  IdVec places = {0};
  group_each (routine, &reporter->program->definitions, resolver) {
    NodeId result = node_of(graph, graph->shared_instances[*routine], RESULT_NODE);
    solution_nodes(reporter->solution, set_at(reporter->solution, result), &places);
    vec_each (place, &places) {
      const Object *object = graph_object_of(graph, *place);
      if (object && object->kind == OBJECT_OF_ROUTINE)
        groups_add(&writer->targets, alias, routine_id(reporter, object->owner));
      if (object && object->kind == OBJECT_OF_LIBRARY)
        groups_add(&writer->targets, alias,
                   name_of(reporter, &reporter->program->entities.items[object->owner]));
    }
  }
  vec_free(&places);
}

static void add_targets(AliasWriter *writer, uint32_t alias, EntityId id) {
  Reporter *reporter = writer->reporter;
  const Program *program = reporter->program;
  const Entity *entity = &program->entities.items[id];
  if (entity->resolver != NO_ID) {
    add_implementations(writer, alias, entity->resolver);
  } else if (is_function(entity) && is_own(entity)) {
    group_each (routine, &program->definitions, id)
      if (program->routines.items[*routine].entity == id)
        groups_add(&writer->targets, alias, routine_id(reporter, *routine));
  } else {
    scratch_add_symbol_id(reporter, entity->home, entity->symbol);
    groups_add(&writer->targets, alias, take_scratch(reporter));
  }
}

/* The symbol's id, with `name` in place of its own. */
static StringId alias_id(Reporter *reporter, const LinkedUnit *home, const Symbol *symbol,
                         const char *name) {
  if (!(symbol->flags & SYMBOL_EXTERNAL)) {
    scratch_add_symbol_id(reporter, home, symbol);
    text_truncate(&reporter->scratch,
                  reporter->scratch.count - strings_length(&home->unit->strings, symbol->name));
  }
  text_add(&reporter->scratch, name);
  return take_scratch(reporter);
}

static void add_name(AliasWriter *writer, const LinkedUnit *home, const Symbol *symbol,
                     StringId name) {
  Reporter *reporter = writer->reporter;
  EntityId id = home->entities[symbol - home->unit->symbols.items];
  const Entity *entity = &reporter->program->entities.items[id];
  const char *text = unit_text(home->unit, name);
  bool is_external = symbol->flags & SYMBOL_EXTERNAL;
  bool is_own_name = strcmp(text, entity_name(entity)) == 0 && entity->resolver == NO_ID;
  if (is_own_name || (is_external && map_get(&writer->taken, name_key(text)) != NO_ID)) return;
  ReportAlias alias = {.id = alias_id(reporter, home, symbol, text)};
  alias.name = report_string(reporter, home->unit, name);
  alias.place = report_place(reporter, home->unit, symbol->place);
  uint32_t *index = map_at(&writer->by_id, alias.id);
  if (*index == NO_ID) *index = vec_push(&reporter->report->aliases, alias);
  if (symbol->alias) reporter->report->aliases.items[*index].place = alias.place;
  add_targets(writer, *index, id);
}

static int compare_texts(const void *left, const void *right, void *report) {
  return strcmp(report_text(report, *(const StringId *)left),
                report_text(report, *(const StringId *)right));
}

static void write_targets(Report *report, Groups *targets) {
  groups_seal(targets, report->aliases.count);
  IdVec ids = {0};
  for (uint32_t alias = 0; alias < report->aliases.count; alias++) {
    ids.count = 0;
    group_each (id, targets, alias) vec_push(&ids, *id);
    ids_sort_unique(&ids);
    if (ids.count > 1) qsort_r(ids.items, ids.count, sizeof *ids.items, compare_texts, report);
    report->aliases.items[alias].targets = (Span){report->members.count, ids.count};
    vec_append(&report->members, ids.items, ids.count);
  }
  vec_free(&ids);
}

void report_aliases(Reporter *reporter) {
  AliasWriter writer = {.reporter = reporter};
  vec_each (entity, &reporter->program->entities)
    if (is_own(entity) && entity->symbol->flags & SYMBOL_EXTERNAL && entity->resolver == NO_ID)
      map_put(&writer.taken, name_key(entity_name(entity)), 0);
  vec_each (home, &reporter->program->units) {
    if (home->unit->role != UNIT_PROGRAM || home->unit->failed) continue;
    vec_each (symbol, &home->unit->symbols) {
      add_name(&writer, home, symbol, symbol->name);
      if (symbol->link_name != symbol->name) add_name(&writer, home, symbol, symbol->link_name);
    }
  }
  write_targets(reporter->report, &writer.targets);
  map_free(&writer.by_id);
  map_free(&writer.taken);
  groups_free(&writer.targets);
}

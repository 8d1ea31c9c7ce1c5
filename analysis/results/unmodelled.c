/* Functions with neither body nor model: one diagnostic each, their cost, and a stub to start from.
 */
#include <string.h>

#include "analysis/results/reporter.h"

typedef struct {
  bool is_used;
  SetId given;
  SourcePlace first_use;
} Usage;

/* A model needs no header, so any pointer will do for any other. */
static void append_declaration(const TypeTable *types, TypeId type, const char *name, Text *text) {
  static const char *const plain[TYPE_KIND_COUNT] = {
      [TYPE_VOID] = "void ", [TYPE_BYTE] = "char ", [TYPE_NUMBER] = "int ", [TYPE_WORD] = "long "};
  TypeKind kind = kind_at(types, type);
  text_add(text, plain[kind]                              ? plain[kind]
                 : pointee_kind(types, type) == TYPE_BYTE ? "char *"
                                                          : "void *");
  text_add(text, name);
}

static StringId stub_for(Reporter *reporter, const Entity *entity) {
  const TypeTable *types = &reporter->program->types;
  const Type *signature = type_at(types, entity->type);
  Text *stub = &reporter->scratch;
  append_declaration(types, signature->element, entity_name(entity), stub);
  text_add_char(stub, '(');
  for (uint32_t i = 0; i < signature->members.count; i++) {
    TypeId type = members_of(types, signature)[i].type;
    bool is_callback = pointee_kind(types, type) == TYPE_FUNCTION;
    char *name = format_string(is_callback ? "(*p%u)()" : "p%u", i + 1);
    if (i) text_add(stub, ", ");
    append_declaration(types, type, name, stub);
    free(name);
  }
  if (signature->flags & TYPE_VARIADIC && signature->members.count) text_add(stub, ", ...");
  TypeKind result = kind_at(types, signature->element);
  text_add(stub, result == TYPE_VOID      ? ") {}"
                 : result == TYPE_POINTER ? ") { return __cpa_allocate(); }"
                                          : ") { return 0; }");
  return take_scratch(reporter);
}

static void note_calls(Reporter *reporter, RoutineId id, Usage *usages) {
  const Routine *routine = &reporter->program->routines.items[id];
  for (uint32_t i = 0; i < routine->body->calls.count; i++) {
    const Call *call = call_at(routine, i);
    EntityId entity = call->symbol == NO_ID ? NO_ID : routine->home->entities[call->symbol];
    if (entity == NO_ID || reporter->program->entities.items[entity].is_defined) continue;
    Usage *usage = &usages[entity];
    group_each (instance, &reporter->instances, id) {
      if (!usage->is_used) usage->first_use = report_place(reporter, unit_of(routine), call->place);
      usage->is_used = true;
      for (uint32_t a = 0; a < call->arguments.count; a++) {
        NodeId argument = node_of(reporter->graph, *instance, argument_at(routine, call, a)->node);
        usage->given =
            set_union(reporter->solution->pool, usage->given, set_at(reporter->solution, argument));
      }
    }
  }
}

static int costliest_first(const void *left, const void *right) {
  const ReportUnmodelled *a = left, *b = right;
  if (a->cost != b->cost) return a->cost > b->cost ? -1 : 1;
  return (a->name > b->name) - (a->name < b->name);
}

void report_unmodelled(Reporter *reporter) {
  const Program *program = reporter->program;
  Report *report = reporter->report;
  Usage *usages = alloc_zeroed(program->entities.count, sizeof *usages);
  for (RoutineId id = 0; id < program->routines.count; id++) note_calls(reporter, id, usages);
  for (EntityId id = 0; id < program->entities.count; id++) {
    const Entity *entity = &program->entities.items[id];
    bool is_used = usages[id].is_used || reporter->graph->entity_nodes[id] != NO_ID;
    if (!is_used || entity->is_defined || entity->is_allocator || !is_function(entity)) continue;
    SourcePlace place = usages[id].is_used
                            ? usages[id].first_use
                            : report_place(reporter, entity->home->unit, entity->symbol->place);
    ReportUnmodelled record = {.name = strings_intern(&report->strings, entity_name(entity))};
    record.stub = stub_for(reporter, entity);
    record.cost = set_size(reporter->solution->pool, usages[id].given);
    vec_push(&report->unmodelled, record);
    diagnose(&report->diagnostics, SEVERITY_WARNING, "unmodelled-function",
             report_text(report, place.file), place.line,
             "%s has no body and no model, so it may do anything with what it is given",
             entity_name(entity));
  }
  vec_sort(&report->unmodelled, costliest_first);
  free(usages);
}

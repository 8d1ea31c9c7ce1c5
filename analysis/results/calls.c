/* The report's functions and calls. A function that several units define alike, such as a header's
 * inline function, has one record, and so has each of its calls. */
#include "analysis/results/reporter.h"

void report_functions(Reporter *reporter) {
  const Program *program = reporter->program;
  Report *report = reporter->report;
  Map by_id = {0};
  reporter->function_of = alloc_ones(program->routines.count, sizeof(uint32_t));
  for (RoutineId id = 0; id < program->routines.count; id++) {
    const Routine *routine = &program->routines.items[id];
    if (is_model(routine) || !(routine->symbol->flags & SYMBOL_FUNCTION)) continue;
    scratch_add_symbol_id(reporter, routine->home, routine->symbol);
    ReportFunction function = {.id = take_scratch(reporter), .end_line = routine->body->end_line};
    function.name = report_string(reporter, unit_of(routine), routine->symbol->name);
    function.place = report_place(reporter, unit_of(routine), routine->symbol->place);
    uint32_t *index = map_at(&by_id, function.id);
    if (*index == NO_ID) *index = vec_push(&report->functions, function);
    report->functions.items[*index].reachable |= reporter->analysis->calls.reachable[id];
    reporter->function_of[id] = *index;
    NodeId place = reporter->graph->routine_places[id];
    if (reporter->nodes && place != NO_ID) groups_add(&reporter->nodes->functions, *index, place);
  }
  map_free(&by_id);
}

/* The sites, one from each of a function's definitions, that make up one record. */
typedef struct {
  Reporter *reporter;
  VEC(ReportCall) records;
  Groups sites;
  Map by_id;
  IdVec functions, libraries, models;
  bool unknown, nameless;
} CallWriter;

static bool same_place(SourcePlace a, SourcePlace b) {
  return a.file == b.file && a.line == b.line && a.column == b.column;
}

static void add_site(CallWriter *writer, RoutineId id, uint32_t index) {
  Reporter *reporter = writer->reporter;
  const Routine *routine = &reporter->program->routines.items[id];
  const Call *call = call_at(routine, index);
  ReportCall record = {.caller = reporter->function_of[id],
                       .indirect = call->symbol == NO_ID,
                       .end_line = call->end_line,
                       .end_column = call->end_column};
  record.callee = report_string(reporter, unit_of(routine), call->spelling);
  record.place = report_place(reporter, unit_of(routine), call->place);
  scratch_add(reporter, reporter->report->functions.items[record.caller].id);
  text_add(&reporter->scratch, "::");
  scratch_add_call_name(reporter, routine, index);
  /* Two configurations of a file may give one id to two calls. */
  for (;; scratch_add(reporter, record.id), text_add_char(&reporter->scratch, '\'')) {
    record.id = take_scratch(reporter);
    uint32_t *known = map_at(&writer->by_id, record.id);
    if (*known == NO_ID) *known = vec_push(&writer->records, record);
    if (!same_place(writer->records.items[*known].place, record.place)) continue;
    writer->records.items[*known].indirect |= record.indirect;
    groups_add(&writer->sites, *known, routine->first_site + index);
    return;
  }
}

static void add_callee(CallWriter *writer, CalleeId callee) {
  Reporter *reporter = writer->reporter;
  const Program *program = reporter->program;
  bool is_routine = callee < program->routines.count;
  if (is_routine && reporter->function_of[callee] != NO_ID) {
    vec_push(&writer->functions, reporter->function_of[callee]);
    return;
  }
  writer->unknown = true;
  writer->nameless |= callee == UNKNOWN_CALLEE;
  if (callee == UNKNOWN_CALLEE) return;
  if (is_routine) vec_push(&writer->models, callee);
  const Entity *entity =
      &program->entities.items[is_routine ? program->routines.items[callee].entity
                                          : callee - program->routines.count];
  vec_push(&writer->libraries, report_string(reporter, entity->home->unit, entity->symbol->name));
}

static void add_callees(CallWriter *writer, const Groups *edges, uint32_t site) {
  group_each (callee, edges, site) add_callee(writer, *callee);
}

static Span add_members(Report *report, IdVec *members) {
  ids_sort_unique(members);
  Span span = {report->members.count, members->count};
  vec_append(&report->members, members->items, members->count);
  members->count = 0;
  return span;
}

static void add_pointer_nodes(CallWriter *writer, uint32_t record, bool is_callback) {
  Reporter *reporter = writer->reporter;
  uint32_t index = reporter->report->calls.count;
  group_each (site, &writer->sites, record) {
    const Groups *pointers = is_callback ? &reporter->analysis->calls.callback_pointers
                                         : &reporter->analysis->calls.pointers;
    group_each (pointer, pointers, *site) groups_add(&reporter->nodes->calls, index, *pointer);
  }
}

static void finish_record(CallWriter *writer, uint32_t index, ReportCall record) {
  Report *report = writer->reporter->report;
  if (writer->reporter->nodes) add_pointer_nodes(writer, index, record.via != 0);
  record.targets = add_members(report, &writer->functions);
  record.external = add_members(report, &writer->libraries);
  record.unknown = writer->unknown;
  record.external_is_all = !writer->nameless;
  writer->unknown = writer->nameless = false;
  if (record.indirect && record.targets.count == 0) {
    bool is_reached = report->functions.items[record.caller].reachable;
    record.reason = strings_intern(&report->strings, record.unknown ? "unknown-code"
                                                     : is_reached   ? "never-assigned"
                                                                    : "never-reached");
  }
  vec_push(&report->calls, record);
}

/* A model that is reached through a pointer makes its calls in its own name. */
static void add_calls_of_models(CallWriter *writer, const IdVec *models) {
  const Analysis *analysis = writer->reporter->analysis;
  vec_each (id, models) {
    const Routine *model = &analysis->program.routines.items[*id];
    for (uint32_t site = model->first_site; site < model->first_site + model->body->calls.count;
         site++) {
      add_callees(writer, &analysis->calls.callbacks, site);
      if (call_at(model, site - model->first_site)->symbol == NO_ID)
        add_callees(writer, &analysis->calls.targets, site);
    }
  }
}

static void write_callbacks(CallWriter *writer, uint32_t index, ReportCall record) {
  Reporter *reporter = writer->reporter;
  IdVec models = writer->models;
  writer->models = (IdVec){0};
  if (record.indirect) add_calls_of_models(writer, &models);
  vec_free(&writer->models);
  writer->models = models;
  group_each (site, &writer->sites, index)
    add_callees(writer, &reporter->analysis->calls.callbacks, *site);
  if (writer->functions.count) {
    scratch_add(reporter, record.id);
    text_add(&reporter->scratch, "::callback");
    record.id = take_scratch(reporter);
    record.via = record.callee ? record.callee : strings_intern(&reporter->report->strings, "call");
    record.indirect = true;
    finish_record(writer, index, record);
  }
  writer->libraries.count = writer->models.count = 0;
  writer->unknown = writer->nameless = false;
}

void report_calls(Reporter *reporter) {
  const Program *program = reporter->program;
  CallWriter writer = {.reporter = reporter};
  for (RoutineId id = 0; id < program->routines.count; id++)
    for (uint32_t i = 0;
         reporter->function_of[id] != NO_ID && i < program->routines.items[id].body->calls.count;
         i++)
      add_site(&writer, id, i);
  groups_seal(&writer.sites, writer.records.count);
  for (uint32_t i = 0; i < writer.records.count; i++) {
    group_each (site, &writer.sites, i)
      add_callees(&writer, &reporter->analysis->calls.targets, *site);
    finish_record(&writer, i, writer.records.items[i]);
    write_callbacks(&writer, i, writer.records.items[i]);
  }
  vec_free(&writer.records);
  vec_free(&writer.functions);
  vec_free(&writer.libraries);
  vec_free(&writer.models);
  groups_free(&writer.sites);
  map_free(&writer.by_id);
}

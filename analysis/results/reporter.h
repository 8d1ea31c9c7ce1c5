/* What the files that turn a solved analysis into a report share. Every order and id comes from
 * the program and its graph, so that no engine's numbering shows. */
#ifndef CPA_ANALYSIS_RESULTS_REPORTER_H
#define CPA_ANALYSIS_RESULTS_REPORTER_H

#include "analysis/linked.h"

/* A variable or an object as the user knows it: one for all the copies that the analysis made. */
typedef struct {
  StringId id, name, kind;
  StringId spelling; /* Of its type. */
  StringId function;
  SourcePlace place;
  TypeId type;
  bool is_reported; /* Its cells are listed among the pointers. */
} Base;

typedef struct {
  const Analysis *analysis;
  const Program *program;
  const Graph *graph;
  const Solution *solution;
  Report *report;
  ReportNodes *nodes; /* NULL unless wanted. */
  Groups instances;
  Text scratch;
  Map files;
  uint32_t *function_of; /* For each routine: its record, or NO_ID for a model or an initialiser. */
  uint32_t *ordinals;    /* For each site: its number among the like calls of its function. */
  VEC(Base) bases;
  Map bases_by_identity, bases_by_local, id_counts;
  uint32_t *base_of_object;
  IdVec sets; /* Of the pointers and then the expressions, in the solution's pool. */
} Reporter;

/* reporter.c: starts a report, as far as its functions. */
Reporter reporter_new(const Analysis *analysis, Report *report, ReportNodes *nodes);
void reporter_free(Reporter *reporter);

/* names.c */
StringId report_string(Reporter *reporter, const Unit *unit, StringId id);
/* Interns the scratch text and empties it. */
StringId take_scratch(Reporter *reporter);
void scratch_add(Reporter *reporter, StringId id);
const char *relative_path(const char *root, const char *path);
SourcePlace report_place(Reporter *reporter, const Unit *unit, SourcePlace place);
/* Appends a function's or a static variable's id to the scratch text. */
void scratch_add_symbol_id(Reporter *reporter, const LinkedUnit *home, const Symbol *symbol);
/* Appends `callee#n`. */
void scratch_add_call_name(Reporter *reporter, const Routine *routine, uint32_t call);
void number_calls(Reporter *reporter);

void report_functions(Reporter *reporter); /* calls.c */
void report_calls(Reporter *reporter);
void report_unmodelled(Reporter *reporter); /* unmodelled.c */

/* bases.c */
void find_bases(Reporter *reporter);
/* NO_ID for a local that has no name. */
uint32_t base_of_local(const Reporter *reporter, RoutineId routine, Operand operand);

void report_pointers(Reporter *reporter); /* pointers.c */
void report_expressions(Reporter *reporter);
/* Writes the objects and sets, and points the pointers and expressions at them. */
void report_objects(Reporter *reporter); /* objects.c */

/* storage_origins.c: for each place of shared storage that stands for few enough objects to list,
 * the first nodes of those objects, keyed by its distance from the first node of shared storage. */
Groups find_storage_origins(const Reporter *reporter);

#endif

/* What the files that turn a solved analysis into a report share. Every order and id comes from
 * the program and its graph, so that no engine's numbering shows. */
#ifndef CPA_ANALYSIS_RESULTS_REPORTER_H
#define CPA_ANALYSIS_RESULTS_REPORTER_H

#include "analysis/linked.h"
#include "support/path.h"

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
  IdVec sets;     /* Of the pointers and then the expressions, in the solution's pool. */
  IdVec pointees; /* The record that each of the pointers is declared to point to, or void. */
} Reporter;

/* reporter.c: starts a report, as far as its functions. */
Reporter reporter_new(const Analysis *analysis, Report *report, ReportNodes *nodes);
void reporter_free(Reporter *reporter);

/* names.c */
StringId report_string(Reporter *reporter, const Unit *unit, StringId id);
/* Interns the scratch text and empties it. */
StringId take_scratch(Reporter *reporter);
void scratch_add(Reporter *reporter, StringId id);
SourcePlace report_place(Reporter *reporter, const Unit *unit, SourcePlace place);
/* Appends a function's or a static variable's id to the scratch text. */
void scratch_add_symbol_id(Reporter *reporter, const LinkedUnit *home, const Symbol *symbol);
/* Appends `callee#n`. */
void scratch_add_call_name(Reporter *reporter, const Routine *routine, uint32_t call);
void number_calls(Reporter *reporter);

void report_functions(Reporter *reporter); /* calls.c */
void report_calls(Reporter *reporter);
void report_aliases(Reporter *reporter);    /* aliases.c */
void report_unmodelled(Reporter *reporter); /* unmodelled.c */

void report_outlines(Reporter *reporter, ReportScope scope); /* outline.c */

/* bases.c */
void find_bases(Reporter *reporter);
/* NO_ID for a local that has no name. */
uint32_t base_of_local(const Reporter *reporter, RoutineId routine, Operand operand);

void report_pointers(Reporter *reporter); /* pointers.c */
void report_expressions(Reporter *reporter);
void report_references(Reporter *reporter); /* references.c */

/* The places of shared storage are keyed by their distance from the first. */
typedef struct {
  Groups objects;   /* The first nodes of the objects that a place stands for. */
  bool *is_partial; /* It stands for more, which are too many to list. */
} StorageOrigins;

StorageOrigins find_storage_origins(const Reporter *reporter,
                                    SetId storage_elements); /* storage_origins.c */

/* The report's objects, as they are written, and what the solution's elements have become. */
typedef struct {
  StorageOrigins origins;
  Groups of_element;
  uint32_t *anywhere; /* For each base, its object at an unknown offset, or NO_ID. */
  uint32_t storage;   /* The object for the storage that is not listed, or NO_ID. */
} ObjectIndex;

/* objects.c: writes the objects that the elements in `used` stand for. */
ObjectIndex report_objects(Reporter *reporter, SetId used, SetId storage_elements);
void object_index_free(ObjectIndex *index);

/* sets.c: writes the objects and sets, and points the pointers and expressions at them. */
void report_sets(Reporter *reporter);

static inline uint32_t base_at(const Reporter *reporter, NodeId node) {
  return reporter
      ->base_of_object[graph_object_of(reporter->graph, node) - reporter->graph->objects.items];
}

#endif

/* Chooses the facts to prove, and what each statement should cost the search. */
#include "analysis/explain/claims.h"

#include <string.h>

enum { COST_IN_SOURCE = 2, COST_IN_STORAGE = 6, COST_OF_WIRE = 16, COST_OF_UNKNOWN = 120 };

static bool is_world(const Graph *graph, NodeId node) {
  for (WorldKind kind = 0; kind < WORLD_COUNT; kind++)
    if (node == graph->memory.worlds[kind].given || node == graph->memory.worlds[kind].gives)
      return true;
  return false;
}

static uint8_t cost_of(const Graph *graph, uint32_t index) {
  const Statement *statement = &graph->system.statements.items[index];
  if (is_world(graph, statement->to) || is_world(graph, statement->from)) return COST_OF_UNKNOWN;
  if (statement->kind == STATEMENT_WIRE) return COST_OF_WIRE;
  return graph->causes.items[index].kind == CAUSE_MEMORY ? COST_IN_STORAGE : COST_IN_SOURCE;
}

Advocate advocate_new(Analysis *analysis) {
  System *system = &analysis->graph.system;
  uint8_t *costs = alloc_zeroed(system->statements.count, sizeof *costs);
  for (uint32_t i = 0; i < system->statements.count; i++) costs[i] = cost_of(&analysis->graph, i);
  return (Advocate){analysis, node_names_new(analysis), costs,
                    prover_new(system, &analysis->solution, costs), false};
}

void advocate_free(Advocate *advocate) {
  node_names_free(advocate->names);
  prover_free(advocate->prover);
  free(advocate->costs);
  *advocate = (Advocate){0};
}

static bool prove_any(Advocate *advocate, const IdVec *pointers, const IdVec *places,
                      Witness *witness) {
  VEC(Fact) goals = {0};
  vec_each (pointer, pointers)
    vec_each (place, places)
      if (prover_holds(advocate->prover, (Fact){*pointer, *place}))
        vec_push(&goals, (Fact){*pointer, *place});
  bool found = (advocate->outlines ? prover_outline : prover_find)(advocate->prover, goals.items,
                                                                   goals.count, witness);
  vec_free(&goals);
  return found;
}

static bool prove_through_unknown(Advocate *advocate, const Claim *claim, Evidence *evidence) {
  World world = advocate->analysis->graph.memory.worlds[WORLD_UNKNOWN];
  IdVec given = {&world.given, 1, 1}, stand_in = {&world.stand_in, 1, 1};
  return prove_any(advocate, &claim->pointers, &stand_in, &evidence->arrival) &&
         (prove_any(advocate, &given, &claim->places, &evidence->escape) ||
          prove_any(advocate, &given, &claim->kin, &evidence->escape));
}

/* A place of shared storage stands for other objects too. */
static IdVec places_in_objects(const Graph *graph, const IdVec *places) {
  IdVec objects = {0};
  vec_each (place, places)
    if (graph_object_of(graph, *place)) vec_push(&objects, *place);
  return objects;
}

const Inference *last_exact_inference(const Graph *graph, const Witness *witness) {
  const Inference *at = &vec_last(witness);
  while (at->carried != NO_ID && !graph_object_of(graph, at->fact.target))
    at = &witness->items[at->carried];
  return at;
}

/* At best the object itself gets to where the arrival's route loses track of another. */
static void prove_absorbed(Advocate *advocate, const Claim *claim, Evidence *evidence) {
  const Graph *graph = &advocate->analysis->graph;
  NodeId holders[] = {last_exact_inference(graph, &evidence->arrival)->fact.node, graph->crowd,
                      graph->misfits};
  IdVec objects = places_in_objects(graph, &claim->kin);
  for (size_t i = 0; i < COUNT_OF(holders) && !evidence->is_absorbed; i++)
    evidence->is_absorbed = holders[i] != NO_ID && prove_any(advocate, &(IdVec){&holders[i], 1, 1},
                                                             &objects, &evidence->escape);
  vec_free(&objects);
}

static bool prove_through_storage(Advocate *advocate, const Claim *claim, Evidence *evidence) {
  const Graph *graph = &advocate->analysis->graph;
  NodeId summary = graph->memory.storage.summary;
  bool is_listed = prove_any(advocate, &claim->pointers, &claim->places, &evidence->arrival);
  if (is_listed ||
      (graph->crowd != NO_ID &&
       prove_any(advocate, &claim->pointers, &(IdVec){&summary, 1, 1}, &evidence->arrival)))
    prove_absorbed(advocate, claim, evidence);
  return is_listed || evidence->is_absorbed;
}

bool advocate_prove(Advocate *advocate, const Claim *claim, Evidence *evidence) {
  evidence->escape.count = 0;
  evidence->is_absorbed = false;
  IdVec objects = places_in_objects(&advocate->analysis->graph, &claim->places);
  bool found = prove_any(advocate, &claim->pointers, &objects, &evidence->arrival) ||
               prove_through_storage(advocate, claim, evidence) ||
               prove_through_unknown(advocate, claim, evidence);
  vec_free(&objects);
  return found;
}

void evidence_free(Evidence *evidence) {
  vec_free(&evidence->escape);
  vec_free(&evidence->arrival);
}

void claim_free(Claim *claim) {
  vec_free(&claim->pointers);
  vec_free(&claim->places);
  vec_free(&claim->kin);
}

void claim_add_group(IdVec *nodes, const Groups *groups, uint32_t record) {
  group_each (node, groups, record)
    if (*node != NO_ID) vec_push(nodes, *node);
}

void claim_add_object(Claim *claim, const NodeNames *names, const Report *report,
                      const ReportNodes *nodes, uint32_t object) {
  for (uint32_t i = 0; i < report->objects.count; i++)
    if (report->objects.items[i].base == report->objects.items[object].base)
      claim_add_group(i == object ? &claim->places : &claim->kin, &nodes->objects, i);
  StringId base =
      strings_find(&names->report.strings, report_text(report, report->objects.items[object].base));
  for (uint32_t i = 0; i < names->graph->objects.count; i++) {
    if (names->reporter.bases.items[names->reporter.base_of_object[i]].id != base) continue;
    NodeId first = names->graph->objects.items[i].first;
    const Layout *layout = memory_position(&names->graph->memory, first)->layout;
    for (uint32_t node = 0; node < (layout ? object_node_count(layout) : 1); node++)
      vec_push(&claim->kin, first + node);
  }
}

static void add_calls_of_model(Claim *claim, const Analysis *analysis, const char *name) {
  const Program *program = &analysis->program;
  vec_each (model, &program->routines) {
    if (!is_model(model) || strcmp(entity_name(&program->entities.items[model->entity]), name) != 0)
      continue;
    for (uint32_t i = 0; i < model->body->calls.count; i++) {
      claim_add_group(&claim->pointers, &analysis->calls.pointers, model->first_site + i);
      claim_add_group(&claim->pointers, &analysis->calls.callback_pointers, model->first_site + i);
    }
  }
}

void claim_add_call(Claim *claim, const Analysis *analysis, const Report *report,
                    const ReportNodes *nodes, uint32_t call) {
  claim_add_group(&claim->pointers, &nodes->calls, call);
  /* Callbacks follow their call. A model that a pointer reaches makes them in its own name. */
  const ReportCall *record = &report->calls.items[call];
  if (!record->via || !record[-1].indirect) return;
  for (uint32_t i = 0; i < record[-1].external.count; i++)
    add_calls_of_model(claim, analysis,
                       report_text(report, report->members.items[record[-1].external.first + i]));
}

void claim_add_library_function(Claim *claim, const Analysis *analysis, const char *name) {
  const Program *program = &analysis->program;
  vec_each (object, &analysis->graph.objects) {
    if (object->kind != OBJECT_OF_ROUTINE && object->kind != OBJECT_OF_LIBRARY) continue;
    const Routine *routine =
        object->kind == OBJECT_OF_ROUTINE ? &program->routines.items[object->owner] : NULL;
    if ((!routine || is_model(routine)) &&
        strcmp(entity_name(&program->entities.items[routine ? routine->entity : object->owner]),
               name) == 0)
      vec_push(&claim->places, object->first);
  }
}

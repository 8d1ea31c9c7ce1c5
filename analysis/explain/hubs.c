/* Traces a sample of the facts back to where their addresses are taken, and counts what the routes
 * pass. The copies of a function count as one, and so do the statements of a line. */
#include "analysis/explain/hubs.h"

#include "analysis/explain/node_words.h"
#include "analysis/explain/phrases.h"

typedef struct {
  HubList hubs;
  Map index;
  IdVec last_fact; /* For each hub, so that a route counts once however often it passes. */
} Tally;

typedef struct {
  Analysis *analysis;
  Report *report;
  const NodeNames *names;
  bool *is_crowded; /* For each node. */
  Advocate advocate;
  Claim claim;
  Evidence evidence;
  Tally crowds, holders, statements;
  uint32_t traced;
  Text text;
} Tracer;

static void count(Tracer *tracer, Tally *tally, uint64_t key, SourcePlace place, NodeId node) {
  const Solution *solution = &tracer->analysis->solution;
  uint32_t *index = map_at(&tally->index, key);
  if (*index == NO_ID) {
    StringId words = strings_intern(&tracer->report->strings, text_string(&tracer->text));
    *index = vec_push(&tally->hubs, (Hub){.place = place, .words = words});
    vec_push(&tally->last_fact, NO_ID);
  }
  Hub *hub = &tally->hubs.items[*index];
  hub->facts += tally->last_fact.items[*index] != tracer->traced;
  tally->last_fact.items[*index] = tracer->traced;
  uint32_t size = set_size(solution->pool, set_at(solution, node));
  if (size > hub->size) hub->size = size;
  text_truncate(&tracer->text, 0);
}

static void count_holder(Tracer *tracer, NodeId node) {
  const Routine *routine = node_routine(tracer->names, node);
  NodeRole role = node_role(tracer->names, node);
  if (role == ROLE_TEMPORARY || (role != ROLE_PLACE && routine && is_model(routine))) return;
  node_add_as_holder(tracer->names, node, &tracer->text);
  if (role == ROLE_VARIABLE) text_printf(&tracer->text, " in `%s`", routine_name(routine));
  SourcePlace place = node_place(tracer->names, node, tracer->report);
  uint64_t key = hash_combine(hash_bytes(tracer->text.items, tracer->text.count),
                              pair_key(place.file, place.line));
  count(tracer, tracer->is_crowded[node] ? &tracer->crowds : &tracer->holders, key, place, node);
}

/* `last` is the inference that ends what the route does on the line. */
static void count_line(Tracer *tracer, SourcePlace place, Clauses *clauses, const Inference *last) {
  join_clauses(clauses, &tracer->text);
  if (place.file && tracer->text.count)
    count(tracer, &tracer->statements, pair_key(place.file, place.line), place, last->fact.node);
  text_truncate(&tracer->text, 0);
}

/* The route to a place of shared storage starts at any of its objects, so that part is left out. */
static void count_route(Tracer *tracer, const Witness *witness) {
  if (witness->count == 0) return;
  const Inference *first = node_role(tracer->names, vec_last(witness).fact.target) == ROLE_STORAGE
                               ? last_exact_inference(tracer->names->graph, witness)
                               : witness->items;
  Clauses clauses = {0};
  SourcePlace line = {0};
  const Inference *last = NULL;
  vec_each (inference, witness) {
    if (inference < first || inference->statement == NO_ID) continue;
    count_holder(tracer, inference->fact.node);
    SourcePlace place =
        scene_place(tracer->names, scene_of(tracer->names, inference), tracer->report);
    if (!place.file || place.file != line.file || place.line != line.line) {
      if (last) count_line(tracer, line, &clauses, last);
      line = place;
    }
    add_clauses(tracer->names, witness, inference, &clauses);
    last = inference;
  }
  if (last) count_line(tracer, line, &clauses, last);
  vec_free(&clauses);
}

static void trace_claim(Tracer *tracer) {
  if (advocate_prove(&tracer->advocate, &tracer->claim, &tracer->evidence)) {
    count_route(tracer, &tracer->evidence.escape);
    count_route(tracer, &tracer->evidence.arrival);
    tracer->traced++;
  }
  claim_free(&tracer->claim);
}

/* Picks a fact from each of `wanted` equal stretches of the `total`, at an uneven place in it, as
 * many sets are of one size. */
typedef struct {
  uint64_t total, passed;
  uint32_t wanted, taken;
} Sampler;

/* Loops over the picks among the next `count` facts: gives the next one's index, or NO_ID. */
static uint32_t next_pick(Sampler *sampler, uint32_t count) {
  uint64_t stretches = sampler->total < sampler->wanted ? sampler->total : sampler->wanted;
  if (sampler->taken == stretches) return NO_ID;
  uint64_t length = sampler->total / stretches, longer = sampler->total % stretches;
  uint64_t start = sampler->taken * length + sampler->taken * longer / stretches;
  uint64_t pick = start + hash_mix(sampler->taken) % length - sampler->passed;
  if (pick < count) {
    sampler->taken++;
    return (uint32_t)pick;
  }
  sampler->passed += count;
  return NO_ID;
}

/* Lists the crowded nodes with no facts, as `traced` is not yet that of any. */
static void list_crowds(Tracer *tracer) {
  const Graph *graph = &tracer->analysis->graph;
  tracer->is_crowded = alloc_zeroed(system_node_count(&graph->system), sizeof(bool));
  tracer->traced = NO_ID;
  vec_each (statement, &graph->system.statements) {
    if (statement->kind != STATEMENT_COPY || statement->to != graph->crowd) continue;
    tracer->is_crowded[statement->from] = true;
    count_holder(tracer, statement->from);
  }
  tracer->traced = 0;
}

/* The summary of the crowds counts as all that it stands for. */
static uint32_t count_targets(const Tracer *tracer, NodeId pointer) {
  const Graph *graph = &tracer->analysis->graph;
  const Solution *solution = &tracer->analysis->solution;
  uint32_t count = set_size(solution->pool, set_at(solution, pointer));
  if (graph->crowd != NO_ID &&
      prover_holds(tracer->advocate.prover, (Fact){pointer, graph->memory.storage.summary}))
    count += set_size(solution->pool, set_at(solution, graph->crowd));
  return count;
}

static IdVec dereferenced_nodes(const Graph *graph) {
  IdVec nodes = {0};
  for (InstanceId id = 0; id < graph->instances.count; id++) {
    const Routine *routine = routine_of(graph, id);
    for (uint32_t i = 0; !is_model(routine) && i < routine->body->expressions.count; i++) {
      const Expression *expression = expression_at(routine, i);
      NodeId node = node_of(graph, id, expression->node);
      if (expression->dereferenced && node != NO_ID) vec_push(&nodes, node);
    }
  }
  ids_sort_unique(&nodes);
  return nodes;
}

static void trace_dereferences(Tracer *tracer, Sampler *sampler) {
  const Solution *solution = &tracer->analysis->solution;
  IdVec pointers = dereferenced_nodes(&tracer->analysis->graph), targets = {0};
  vec_each (pointer, &pointers) sampler->total += count_targets(tracer, *pointer);
  vec_each (pointer, &pointers) {
    SetId set = set_at(solution, *pointer);
    targets.count = 0;
    for (uint32_t pick; (pick = next_pick(sampler, count_targets(tracer, *pointer))) != NO_ID;) {
      if (targets.count == 0) solution_nodes(solution, set, &targets);
      vec_push(&tracer->claim.pointers, *pointer);
      vec_push(&tracer->claim.places, pick < targets.count
                                          ? targets.items[pick]
                                          : tracer->analysis->graph.memory.storage.summary);
      trace_claim(tracer);
    }
  }
  vec_free(&pointers);
  vec_free(&targets);
}

static void trace_calls(Tracer *tracer, const ReportNodes *nodes, Sampler *sampler) {
  const Report *report = tracer->report;
  vec_each (call, &report->calls) sampler->total += call->indirect ? call->targets.count : 0;
  for (uint32_t index = 0; index < report->calls.count; index++) {
    Span targets = report->calls.items[index].targets;
    if (!report->calls.items[index].indirect) continue;
    for (uint32_t pick; (pick = next_pick(sampler, targets.count)) != NO_ID;) {
      claim_add_call(&tracer->claim, tracer->analysis, report, nodes, index);
      claim_add_group(&tracer->claim.places, &nodes->functions,
                      report->members.items[targets.first + pick]);
      trace_claim(tracer);
    }
  }
}

static int most_facts_first(const void *left, const void *right) {
  const Hub *a = left, *b = right;
  const uint32_t keys[][2] = {{b->facts, a->facts},
                              {b->size, a->size},
                              {a->place.file, b->place.file},
                              {a->place.line, b->place.line},
                              {a->words, b->words}};
  for (size_t i = 0; i < COUNT_OF(keys); i++)
    if (keys[i][0] != keys[i][1]) return keys[i][0] < keys[i][1] ? -1 : 1;
  return 0;
}

static HubList finish_tally(Tally *tally) {
  map_free(&tally->index);
  vec_free(&tally->last_fact);
  vec_sort(&tally->hubs, most_facts_first);
  return tally->hubs;
}

Hubs hubs_find(Analysis *analysis, Report *report, const ReportNodes *nodes, HubOptions options) {
  Tracer tracer = {.analysis = analysis, .report = report, .advocate = advocate_new(analysis)};
  tracer.advocate.outlines = true;
  tracer.names = tracer.advocate.names;
  list_crowds(&tracer);
  Sampler sampler = {.wanted = options.samples};
  if (options.calls)
    trace_calls(&tracer, nodes, &sampler);
  else
    trace_dereferences(&tracer, &sampler);
  free(tracer.is_crowded);
  advocate_free(&tracer.advocate);
  evidence_free(&tracer.evidence);
  vec_free(&tracer.text);
  return (Hubs){sampler.total, tracer.traced, finish_tally(&tracer.crowds),
                finish_tally(&tracer.holders), finish_tally(&tracer.statements)};
}

void hubs_free(Hubs *hubs) {
  vec_free(&hubs->crowds);
  vec_free(&hubs->holders);
  vec_free(&hubs->statements);
}

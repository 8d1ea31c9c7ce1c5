/* Decides which loads and stores of pointer-sized integers may touch a pointer's cell. The address
 * must come from a cast, and the integer must have been a pointer, become one, or be copied as is.
 * Every other stays among the numbers. */
#include "analysis/link/builder.h"

enum { MAX_FOLLOWED = 64 };

typedef struct {
  Graph *graph;
  const Groups *uses;
  const Provenance *provenance;
  bool *is_cast; /* A pointer to words or to void * that pointed to something else. */
  IdVec pending;
} Tracer;

static bool keeps_value(const Statement *statement, const Step *step) {
  return statement->kind == STATEMENT_COPY ||
         (statement->kind == STATEMENT_SHIFT && step->kind != STEP_CAST &&
          step->kind != STEP_CONTAINER && step->kind != STEP_MEMBER &&
          step->kind != STEP_FROM_WORD);
}

static void mark(Tracer *tracer, NodeId node) {
  if (tracer->is_cast[node]) return;
  tracer->is_cast[node] = true;
  vec_push(&tracer->pending, node);
}

/* A pointer to words is no less a cast for having been a void * since. */
static bool stays_generic(const TypeTable *types, const Step *step) {
  return step->kind == STEP_CAST && (is_untyped_kind(kind_at(types, step->type)) ||
                                     is_generic_carrier(types, without_arrays(types, step->type)));
}

static void mark_derived(Tracer *tracer) {
  Graph *graph = tracer->graph;
  const TypeTable *types = &graph->program->types;
  vec_each (statement, &graph->system.statements) {
    const Step *step = step_of(graph, statement);
    if (step->kind != STEP_CAST || !is_generic_carrier(types, without_arrays(types, step->type)))
      continue;
    if (tracer->provenance[statement->from].type != step->type) mark(tracer, statement->to);
  }
  while (tracer->pending.count) {
    NodeId node = vec_pop(&tracer->pending);
    group_each (index, tracer->uses, node) {
      const Statement *statement = &graph->system.statements.items[*index];
      const Step *step = step_of(graph, statement);
      if (keeps_value(statement, step) || stays_generic(types, step)) mark(tracer, statement->to);
    }
  }
}

static bool is_generic_access(const Tracer *tracer, const Statement *statement) {
  const Step *step = step_of(tracer->graph, statement);
  NodeId pointer = statement->kind == STATEMENT_STORE ? statement->to : statement->from;
  return (step->kind == STEP_READ || step->kind == STEP_WRITE) && step->type == VOID_TYPE &&
         tracer->is_cast[pointer] && is_generic_carrier(&tracer->graph->program->types, step->leaf);
}

/* The access is repeated as one to a void *, as it must still meet the members that are words. */
static void widen(Graph *graph, uint32_t index) {
  Statement statement = graph->system.statements.items[index];
  Step step = *step_of(graph, &statement);
  step.leaf = type_table_void_pointer(&graph->program->types);
  StepId widened = memory_step(&graph->memory, step);
  if (widened == statement.step) return;
  statement.step = widened;
  add_statement(graph, statement, graph->causes.items[index]);
}

/* Gives whether the use makes a pointer of the loaded number. */
static bool follow_use(Tracer *tracer, const Statement *load, uint32_t index, bool is_unchanged) {
  Graph *graph = tracer->graph;
  const Statement *use = &graph->system.statements.items[index];
  if (use->kind == STATEMENT_STORE && is_unchanged && is_generic_access(tracer, use)) {
    int64_t size = type_at(&graph->program->types, step_of(graph, use)->leaf)->size;
    vec_push(&graph->block_copies, (BlockCopy){use->to, load->from, VOID_TYPE, SIZE_CONSTANT, size,
                                               graph->causes.items[index]});
  }
  return step_of(graph, use)->kind == STEP_FROM_WORD || step_of(graph, use)->kind == STEP_DISPLACE;
}

/* Follows a loaded value a short way; the first pass takes copies alone, the second arithmetic too.
 * Gives whether it becomes a pointer. */
static bool follow_load(Tracer *tracer, const Statement *load) {
  Graph *graph = tracer->graph;
  bool becomes_pointer = false;
  for (int pass = 0; pass < 2; pass++) {
    tracer->pending.count = 0;
    vec_push(&tracer->pending, load->to);
    for (uint32_t i = 0; i < tracer->pending.count; i++) {
      NodeId node = tracer->pending.items[i];
      group_each (index, tracer->uses, node) {
        const Statement *use = &graph->system.statements.items[*index];
        if (use->from != node) continue;
        becomes_pointer |= follow_use(tracer, load, *index, pass == 0);
        bool goes_on =
            pass == 0 ? use->kind == STATEMENT_COPY : keeps_value(use, step_of(graph, use));
        if (goes_on && tracer->pending.count < MAX_FOLLOWED) vec_push(&tracer->pending, use->to);
      }
    }
  }
  return becomes_pointer;
}

void classify_word_accesses(Graph *graph, const Groups *uses, const Provenance *provenance) {
  if (!graph->memory.uses_types) return;
  Tracer tracer = {
      graph, uses, provenance, alloc_zeroed(system_node_count(&graph->system), sizeof(bool)), {0}};
  mark_derived(&tracer);
  bool *was_pointer = trace_numbers(graph, uses);
  for (uint32_t i = 0, count = graph->system.statements.count; i < count; i++) {
    const Statement *statement = &graph->system.statements.items[i];
    if (!is_generic_access(&tracer, statement)) continue;
    if (statement->kind == STATEMENT_LOAD ? follow_load(&tracer, statement)
                                          : was_pointer[statement->from])
      widen(graph, i);
  }
  free(was_pointer);
  free(tracer.is_cast);
  vec_free(&tracer.pending);
}

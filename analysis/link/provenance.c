/* Follows typed pointers into void * and char *, along copies and calls but not through memory. */
#include "analysis/link/builder.h"

#define SEVERAL ((Provenance){NO_ID, true})

typedef struct {
  Provenance *nodes;
  IdVec pending;
} Tracer;

static void merge(Tracer *tracer, NodeId node, Provenance more) {
  Provenance *known = &tracer->nodes[node];
  Provenance merged = known->type == VOID_TYPE || known->type == more.type ? more : SEVERAL;
  merged.is_moved |= known->is_moved;
  if (merged.type == known->type && merged.is_moved == known->is_moved) return;
  *known = merged;
  vec_push(&tracer->pending, node);
}

static bool passes_on(const Statement *statement, const Step *step) {
  return statement->kind == STATEMENT_COPY ||
         (statement->kind == STATEMENT_SHIFT && step->kind != STEP_CAST &&
          step->kind != STEP_CONTAINER && step->kind != STEP_MEMBER);
}

static void seed(Tracer *tracer, const Graph *graph, const Statement *statement) {
  const TypeTable *types = &graph->program->types;
  const Step *step = step_of(graph, statement);
  /* A distance is added to a pointer, which then counts as moved and so promises no type. */
  if (statement->kind == STATEMENT_STORE || statement->kind == STATEMENT_WIRE ||
      step->kind == STEP_DISPLACE || passes_on(statement, step))
    return;
  bool is_forgotten = step->kind == STEP_CAST && is_untyped_kind(kind_at(types, step->type)) &&
                      !is_untyped_kind(kind_at(types, step->leaf));
  bool is_byte_member = step->kind == STEP_MEMBER && kind_at(types, step->leaf) == TYPE_ARRAY &&
                        kind_at(types, type_at(types, step->leaf)->element) == TYPE_BYTE;
  const Layout *layout = statement->kind == STATEMENT_ADDRESS
                             ? memory_position(&graph->memory, statement->from)->layout
                             : NULL;
  if (is_forgotten || is_byte_member)
    merge(tracer, statement->to, (Provenance){step->leaf, false});
  else if (layout &&
           graph->causes.items[statement - graph->system.statements.items].kind ==
               CAUSE_ALLOCATION &&
           layout->type != VOID_TYPE)
    merge(tracer, statement->to, (Provenance){layout->type, true});
  else
    merge(tracer, statement->to, SEVERAL);
}

Provenance *trace_provenance(Graph *graph, const Groups *uses) {
  Tracer tracer = {alloc_zeroed(system_node_count(&graph->system), sizeof(Provenance)), {0}};
  vec_each (statement, &graph->system.statements) seed(&tracer, graph, statement);
  vec_each (callee, &graph->memory.callees)
    for (uint32_t node = VARARGS_NODE;
         callee->block != NO_ID && node < FIRST_PARAMETER_NODE + callee->parameter_count; node++)
      merge(&tracer, callee->block + node, SEVERAL);
  while (tracer.pending.count) {
    NodeId node = vec_pop(&tracer.pending);
    group_each (index, uses, node) {
      const Statement *statement = &graph->system.statements.items[*index];
      const Step *step = step_of(graph, statement);
      Provenance passed = tracer.nodes[node];
      passed.is_moved |= step->kind != STEP_SAME && step->kind != STEP_TAG &&
                         step->kind != STEP_TO_WORD && step->kind != STEP_FROM_WORD;
      if (passes_on(statement, step)) merge(&tracer, statement->to, passed);
    }
  }
  vec_free(&tracer.pending);
  return tracer.nodes;
}

/* Finds the casts whose result is only handed on. Such a pointer may carry a function, or a place
 * that is no record of its type, to where it is cast back, so the cast must leave that as it is. */
#include "analysis/link/anchors.h"

static bool looks_through(const Step *step) {
  return step->kind == STEP_READ || step->kind == STEP_WRITE || step->kind == STEP_MEMBER;
}

/* Whether a use of the statement's result is one of its source, as the type that this has. A call's
 * result is not: one caller may take it for a record, and another for a carrier. */
static bool hands_on(Graph *graph, const Statement *statement, Cause cause) {
  const TypeTable *types = &graph->program->types;
  const Step *step = step_of(graph, statement);
  if (step->kind == STEP_CAST)
    return is_record_kind(kind_at(types, completed(types, step->type))) &&
           memory_starts_with(&graph->memory, completed(types, step->leaf),
                              completed(types, step->type));
  return cause.kind != CAUSE_RESULT && (statement->kind == STATEMENT_COPY ||
                                        step->kind == STEP_OFFSET || step->kind == STEP_INDEX);
}

/* The use of a member that holds no pointer leaves no statement. */
static void list_dereferenced_expressions(const Graph *graph, IdVec *nodes) {
  for (InstanceId id = 0; id < graph->instances.count; id++) {
    const Routine *routine = routine_of(graph, id);
    for (uint32_t i = 0; i < routine->body->expressions.count; i++) {
      const Expression *expression = expression_at(routine, i);
      NodeId node = expression->dereferenced ? node_of(graph, id, expression->node) : NO_ID;
      if (node != NO_ID) vec_push(nodes, node);
    }
  }
}

bool *find_dereferenced(Graph *graph, const Definitions *definitions) {
  if (!graph->memory.uses_types) return NULL;
  bool *is_dereferenced = alloc_zeroed(definitions->node_count, sizeof(bool));
  IdVec pending = {0};
  list_dereferenced_expressions(graph, &pending);
  vec_each (statement, &definitions->statements)
    if (looks_through(step_of(graph, statement)))
      vec_push(&pending, statement->kind == STATEMENT_STORE ? statement->to : statement->from);
  while (pending.count) {
    NodeId node = vec_pop(&pending);
    if (is_dereferenced[node]) continue;
    is_dereferenced[node] = true;
    for (uint32_t i = definitions->first[node]; i != NO_ID; i = definitions->next[i])
      if (hands_on(graph, &definitions->statements.items[i], graph->causes.items[i]))
        vec_push(&pending, definitions->statements.items[i].from);
  }
  vec_free(&pending);
  return is_dereferenced;
}

/* What a function merely handed on is sifted where its caller dereferences it. */
static void sift_result(Graph *graph, Statement *copy, Cause cause) {
  const Routine *caller = routine_of(graph, cause.instance);
  const Symbol *callee = &unit_of(caller)->symbols.items[call_at(caller, cause.index)->symbol];
  TypeId result = type_at(&graph->program->types, caller->home->types[callee->type])->element,
         type = sifted_type(graph, result);
  if (type == VOID_TYPE) return;
  copy->kind = STATEMENT_SHIFT;
  copy->step = memory_step(&graph->memory, (Step){.kind = STEP_CAST, .type = type});
}

void sift_results(Graph *graph, const bool *is_dereferenced) {
  for (uint32_t i = 0; is_dereferenced && i < graph->system.statements.count; i++) {
    Statement *statement = &graph->system.statements.items[i];
    Cause cause = graph->causes.items[i];
    if (cause.kind == CAUSE_RESULT && statement->kind == STATEMENT_COPY &&
        is_dereferenced[statement->to] && !is_dereferenced[statement->from])
      sift_result(graph, statement, cause);
  }
}

void mark_carrying_casts(Graph *graph, const bool *is_dereferenced) {
  if (!is_dereferenced) return;
  vec_each (statement, &graph->system.statements) {
    Step step = *step_of(graph, statement);
    if ((step.kind != STEP_CAST && step.kind != STEP_CONTAINER) || is_dereferenced[statement->to])
      continue;
    step.amount = CAST_CARRIES;
    statement->step = memory_step(&graph->memory, step);
  }
}

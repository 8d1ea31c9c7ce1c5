/* Finds the pointer types that the program keeps functions in, where copies show it. A cast to one
 * of them leaves a function as it is, so that a crowd cannot take it for data. */
#include "analysis/link/builder.h"

static bool makes_data_of_code(const TypeTable *types, const Step *step) {
  return step->kind == STEP_CAST && kind_at(types, step->leaf) == TYPE_FUNCTION &&
         kind_at(types, step->type) != TYPE_FUNCTION;
}

/* Gives whether the statement's result is still a function in a pointer to data. */
static bool follow_use(Graph *graph, const Statement *use) {
  const TypeTable *types = &graph->program->types;
  const Step *step = step_of(graph, use);
  if (use->kind != STATEMENT_SHIFT) return use->kind == STATEMENT_COPY;
  if (step->kind != STEP_CAST) return step->kind != STEP_MEMBER && step->kind != STEP_CONTAINER;
  TypeId target = without_arrays(types, completed(types, step->type));
  if (memory_can_select(&graph->memory, target)) map_add(&graph->memory.disguises, target);
  return kind_at(types, step->type) != TYPE_FUNCTION;
}

void find_disguises(Graph *graph, const Groups *uses) {
  if (!graph->memory.uses_types) return;
  IdVec pending = {0};
  Map seen = {0};
  vec_each (statement, &graph->system.statements)
    if (makes_data_of_code(&graph->program->types, step_of(graph, statement)))
      vec_push(&pending, statement->to);
  while (pending.count) {
    NodeId node = vec_pop(&pending);
    if (!map_add(&seen, node)) continue;
    group_each (index, uses, node) {
      const Statement *use = &graph->system.statements.items[*index];
      if (follow_use(graph, use)) vec_push(&pending, use->to);
    }
  }
  vec_free(&pending);
  map_free(&seen);
}

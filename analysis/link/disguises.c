/* Follows functions that the program keeps in pointers to data. Where copies show the types of
 * those, a cast to one leaves a function as it is. Any other cast makes it a place of shared
 * storage, from which it is recovered at calls. */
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

static void recover_callees_at(Graph *graph, NodeId pointer, TypeId signature) {
  if (pointer == NO_ID || !memory_is_made_from_data(&graph->memory, signature)) return;
  NodeId hidden = add_node(graph);
  StepId step = memory_step(&graph->memory, (Step){.kind = STEP_HIDDEN});
  add_statement(graph, (Statement){STATEMENT_LOAD, hidden, pointer, step}, MEMORY_CAUSE);
  add_shift(graph, pointer, hidden, (Step){.kind = STEP_AS_CODE, .type = signature}, MEMORY_CAUSE);
}

/* A function that became a place of shared storage may come back with no cast of its own value:
 * through a union, a cast of its cell's address, or a call that is made with another signature. */
void recover_callees(Graph *graph) {
  for (InstanceId id = 0; graph->memory.uses_types && id < graph->instances.count; id++) {
    const Routine *routine = routine_of(graph, id);
    for (uint32_t i = 0; i < routine->body->calls.count; i++) {
      const Call *call = call_at(routine, i);
      if (call->symbol == NO_ID)
        recover_callees_at(graph, node_of(graph, id, call->pointer),
                           routine->home->types[call->signature]);
    }
  }
}

/* A pointer that was cast to the wrong record may be cast back, and by then it leads to shared
 * storage. So may the address of a member that the object has no cell for. An object that meets
 * either shares its members with that. */
#include "analysis/link/builder.h"

/* Gives a node for all the pointers that are seen as the type. */
static NodeId add_input(Graph *graph, TypeId type) {
  NodeId input = add_node(graph), misfits = add_node(graph);
  add_shift(graph, misfits, input, (Step){.kind = STEP_MISFIT, .type = type}, MEMORY_CAUSE);
  add_copy(graph, graph->misfits, misfits, MEMORY_CAUSE);
  if (is_record_kind(kind_at(&graph->program->types, type)))
    add_wire(graph, misfits, (Step){.kind = STEP_OVERHANG, .type = type}, MEMORY_CAUSE);
  return input;
}

void absorb_misfits(Graph *graph) {
  if (!graph->memory.uses_types) return;
  NodeId *inputs = alloc_ones(graph->program->types.types.count, sizeof *inputs);
  NodeId misfits = graph->misfits = add_node(graph);
  for (uint32_t i = 0, count = graph->system.statements.count; i < count; i++) {
    Statement cast = graph->system.statements.items[i];
    Step step = *step_of(graph, &cast);
    bool is_member = step.kind == STEP_MEMBER && step.type != VOID_TYPE;
    if (step.kind != STEP_CAST && step.kind != STEP_CONTAINER && !is_member) continue;
    if (inputs[step.type] == NO_ID) inputs[step.type] = add_input(graph, step.type);
    add_copy(graph, inputs[step.type], cast.from, graph->causes.items[i]);
  }
  add_wire(graph, misfits, (Step){.kind = STEP_ABSORB}, MEMORY_CAUSE);
  free(inputs);
}

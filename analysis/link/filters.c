/* Keeps typed pointers to places that can have their type, and keeps hold of the objects that this
 * turns into shared storage. */
#include "analysis/link/builder.h"

/* Void unless the load gives a pointer that a cast to its type would sift. */
static TypeId sifted_type(Graph *graph, const Statement *load) {
  const TypeTable *types = &graph->program->types;
  const Step *step = step_of(graph, load);
  if (step->kind != STEP_READ || kind_at(types, step->leaf) != TYPE_POINTER) return VOID_TYPE;
  TypeId target = without_arrays(types, completed(types, type_at(types, step->leaf)->element));
  bool is_disguise = map_get(&graph->memory.disguises, target) != NO_ID;
  return memory_can_select(&graph->memory, target) && !is_disguise ? target : VOID_TYPE;
}

/* A cell may have been written as another type, through a union, a void ** or a byte copy. */
void filter_loads(Graph *graph) {
  uint32_t count = graph->memory.uses_types ? graph->system.statements.count : 0;
  for (uint32_t i = 0; i < count; i++) {
    Statement *load = &graph->system.statements.items[i];
    TypeId type = load->kind == STATEMENT_LOAD ? sifted_type(graph, load) : VOID_TYPE;
    if (type == VOID_TYPE) continue;
    NodeId result = load->to, loaded = load->to = add_node(graph);
    add_shift(graph, result, loaded, (Step){.kind = STEP_CAST, .type = type},
              graph->causes.items[i]);
  }
}

/* A pointer that was cast to the wrong record may be cast back, and by then it leads to shared
 * storage. So an object that meets such a cast shares its members with that. */
void absorb_misfits(Graph *graph) {
  if (!graph->memory.uses_types) return;
  NodeId *inputs = alloc_ones(graph->program->types.types.count, sizeof *inputs);
  NodeId misfits = add_node(graph);
  for (uint32_t i = 0, count = graph->system.statements.count; i < count; i++) {
    Statement cast = graph->system.statements.items[i];
    Step step = *step_of(graph, &cast);
    if (step.kind != STEP_CAST && step.kind != STEP_CONTAINER) continue;
    if (inputs[step.type] == NO_ID)
      add_shift(graph, misfits, inputs[step.type] = add_node(graph),
                (Step){.kind = STEP_MISFIT, .type = step.type}, MEMORY_CAUSE);
    add_copy(graph, inputs[step.type], cast.from, graph->causes.items[i]);
  }
  add_wire(graph, misfits, (Step){.kind = STEP_ABSORB}, MEMORY_CAUSE);
  free(inputs);
}

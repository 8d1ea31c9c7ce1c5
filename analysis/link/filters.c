/* Keeps typed pointers to places that can have their type, where no cast does. */
#include "analysis/link/builder.h"

TypeId sifted_type(const Graph *graph, TypeId pointer) {
  const TypeTable *types = &graph->program->types;
  if (kind_at(types, pointer) != TYPE_POINTER) return VOID_TYPE;
  TypeId target = without_arrays(types, completed(types, type_at(types, pointer)->element));
  return memory_can_select(&graph->memory, target) ? target : VOID_TYPE;
}

static void add_sifting_copy(Graph *graph, NodeId to, NodeId from, TypeId type, Cause cause) {
  if (type == VOID_TYPE)
    add_copy(graph, to, from, cause);
  else
    add_shift(graph, to, from, (Step){.kind = STEP_CAST, .type = type}, cause);
}

/* Calls through pointers get a block of their own, which leads to the function's. */
static void filter_parameters(Graph *graph, uint32_t id) {
  Callee callee = graph->memory.callees.items[id];
  const TypeTable *types = &graph->program->types;
  const Type *signature = type_at(types, callee.signature);
  IdVec sifted = {0};
  bool sifts = false;
  vec_pad(&sifted, FIRST_PARAMETER_NODE + callee.parameter_count, 0);
  for (uint32_t i = 0; i < signature->members.count && i < callee.parameter_count; i++) {
    TypeId type = sifted_type(graph, members_of(types, signature)[i].type);
    sifted.items[FIRST_PARAMETER_NODE + i] = type;
    sifts |= type != VOID_TYPE;
  }
  if (sifts) {
    NodeId result = graph->memory.callees.items[id].block = add_node(graph);
    add_copy(graph, result, callee.block, MEMORY_CAUSE);
  }
  for (uint32_t i = VARARGS_NODE; sifts && i < sifted.count; i++)
    add_sifting_copy(graph, callee.block + i, add_node(graph), sifted.items[i], MEMORY_CAUSE);
  vec_free(&sifted);
}

/* A function may be called through a pointer of another type. */
void filter_calls(Graph *graph) {
  for (uint32_t id = 0; graph->memory.uses_types && id < graph->memory.callees.count; id++)
    if (graph->memory.callees.items[id].block != NO_ID) filter_parameters(graph, id);
}

/* STEP_SAME if what the load gives needs no sifting. */
static Step sifting_step(const Graph *graph, const Step *load) {
  const TypeTable *types = &graph->program->types;
  if (load->kind == STEP_READ && load->type == VOID_TYPE &&
      pointee_kind(types, load->leaf) == TYPE_FUNCTION &&
      !(type_at(types, type_at(types, load->leaf)->element)->flags & TYPE_NO_PROTOTYPE))
    return (Step){.kind = STEP_AS_CODE, .type = type_at(types, load->leaf)->element};
  TypeId type = sifted_type(graph, load->kind == STEP_CALL ? type_at(types, load->type)->element
                                                           : load->leaf);
  return (Step){.kind = type == VOID_TYPE ? STEP_SAME : STEP_CAST, .type = type};
}

/* A cell may have been written as another type, through a union, a void ** or a byte copy. */
void filter_loads(Graph *graph) {
  uint32_t count = graph->memory.uses_types ? graph->system.statements.count : 0;
  for (uint32_t i = 0; i < count; i++) {
    Statement *load = &graph->system.statements.items[i];
    if (load->kind != STATEMENT_LOAD) continue;
    Step step = sifting_step(graph, step_of(graph, load));
    if (step.kind == STEP_SAME) continue;
    NodeId result = load->to, loaded = load->to = add_node(graph);
    add_shift(graph, result, loaded, step, graph->causes.items[i]);
  }
}

/* A pointer variable that is put together from pieces holds a function only if it can. */
void filter_fragments(Graph *graph) {
  if (!graph->memory.uses_types) return;
  NodeId data = add_node(graph);
  vec_each (statement, &graph->system.statements)
    if (statement->kind == STATEMENT_STORE && statement->from == graph->fragments &&
        pointee_kind(&graph->program->types, step_of(graph, statement)->leaf) != TYPE_FUNCTION)
      statement->from = data;
  add_shift(graph, data, graph->fragments, (Step){.kind = STEP_AS_CODE}, MEMORY_CAUSE);
}

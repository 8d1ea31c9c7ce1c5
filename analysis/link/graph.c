/* Builds the constraint graph, as a list of passes. */
#include "analysis/link/builder.h"

void add_statement(Graph *graph, Statement statement, Cause cause) {
  if (statement.to == NO_ID || statement.from == NO_ID) return;
  vec_push(&graph->system.statements, statement);
  vec_push(&graph->causes, cause);
}

/* The memory model adds statements of its own, which have no cause in the source. */
static void explain_memory_statements(Graph *graph) {
  while (graph->causes.count < graph->system.statements.count)
    vec_push(&graph->causes, MEMORY_CAUSE);
}

static void initialise(Graph *graph) {
  Program *program = graph->program;
  memory_init(&graph->memory, &program->types, &graph->system);
  explain_memory_statements(graph);
  graph->memory.uses_fields = !graph->options->no_fields;
  graph->memory.uses_types =
      graph->memory.uses_fields && !(graph->options->disabled & TECHNIQUE_TYPES);
  graph->entity_nodes = alloc_ones(program->entities.count, sizeof(NodeId));
  graph->routine_places = alloc_ones(program->routines.count, sizeof(NodeId));
  graph->shared_instances = alloc_ones(program->routines.count, sizeof(InstanceId));
  graph->access_steps = alloc_zeroed(program->units.count, sizeof(StepId *));
  graph->fragments = add_node(graph);
  graph->exported = graph->misfits = graph->crowd = NO_ID;
  vec_push(&graph->contexts, (Context){NO_ID, 0});
}

static Groups index_uses(const System *system) {
  Groups uses = {0};
  vec_reserve(&uses.added, system->statements.count);
  for (uint32_t i = 0; i < system->statements.count; i++) {
    const Statement *statement = &system->statements.items[i];
    if (statement->kind != STATEMENT_ADDRESS) groups_add(&uses, statement->from, i);
    if (statement->kind == STATEMENT_STORE) groups_add(&uses, statement->to, i);
  }
  groups_seal(&uses, system_node_count(system));
  return uses;
}

void graph_build(Graph *graph, Program *program, const AnalysisOptions *options,
                 const Hints *hints) {
  *graph = (Graph){.program = program, .options = options, .hints = hints};
  initialise(graph);
  add_roots(graph);
  expand_instances(graph);
  graph->is_dormant = true;
  add_unreferenced_variables(graph);
  expand_instances(graph);

  Groups uses = index_uses(&graph->system);
  type_allocations(graph, &uses);
  Provenance *provenance = trace_provenance(graph, &uses);
  Definitions *definitions = definitions_new(graph, provenance);
  classify_word_accesses(graph, &uses, provenance);
  find_disguises(graph, &uses);
  expose_code_tables(graph, &uses, provenance);
  groups_free(&uses);
  expose_walked_records(graph, provenance);
  classify_casts(graph, definitions);
  filter_calls(graph);
  bool *is_dereferenced = find_dereferenced(graph, definitions);
  sift_results(graph, is_dereferenced);
  absorb_misfits(graph);
  filter_loads(graph);
  mark_carrying_casts(graph, is_dereferenced);
  free(is_dereferenced);
  filter_fragments(graph);
  expand_block_copies(graph, provenance);
  follow_puns(graph, definitions);
  definitions_free(definitions);
  free(provenance);
  memory_seal_conversions(&graph->memory);
  recover_callees(graph);
  memory_add_storage(&graph->memory);
  memory_list_step_targets(&graph->memory);
  explain_memory_statements(graph);
}

const Object *graph_object_of(const Graph *graph, NodeId node) {
  PositionKind kind = memory_position(&graph->memory, node)->kind;
  if (kind != POSITION_SLOT && kind != POSITION_ANYWHERE && kind != POSITION_TEXT &&
      kind != POSITION_FUNCTION)
    return NULL;
  uint32_t low = 0, high = graph->objects.count;
  while (high - low > 1) {
    uint32_t middle = (low + high) / 2;
    *(graph->objects.items[middle].first <= node ? &low : &high) = middle;
  }
  return &graph->objects.items[low];
}

void graph_free(Graph *graph) {
  for (uint32_t i = 0; graph->access_steps && i < graph->program->units.count; i++)
    free(graph->access_steps[i]);
  free((void *)graph->access_steps);
  free(graph->entity_nodes);
  free(graph->routine_places);
  free(graph->shared_instances);
  memory_free(&graph->memory);
  system_free(&graph->system);
  vec_free(&graph->causes);
  vec_free(&graph->instances);
  vec_free(&graph->operand_nodes);
  vec_free(&graph->contexts);
  vec_free(&graph->objects);
  vec_free(&graph->allocations);
  vec_free(&graph->block_copies);
  vec_free(&graph->callee_routines);
  vec_free(&graph->entries);
  vec_free(&graph->guessed_results);

  map_free(&graph->context_ids);
  map_free(&graph->instances_by_context);
  map_free(&graph->allocations_by_owner);
  map_free(&graph->strings_by_operand);

  *graph = (Graph){0};
}

Groups instances_by_routine(const Graph *graph) {
  Groups groups = {0};
  for (InstanceId id = 0; id < graph->instances.count; id++)
    groups_add(&groups, graph->instances.items[id].routine, id);
  groups_seal(&groups, graph->program->routines.count);
  return groups;
}

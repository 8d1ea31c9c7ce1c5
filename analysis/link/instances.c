/* Copies of routines: one that callers share, one for each context, or one for a single call. */
#include "analysis/link/builder.h"

static NodeId local_node(Graph *graph, InstanceId instance, Operand operand) {
  const Routine *routine = routine_of(graph, instance);
  const Local *local = local_at(routine, operand);
  Object object = {.kind = OBJECT_OF_LOCAL, .owner = instance, .operand = operand};
  switch (local->kind) {
  case LOCAL_MEMORY:
  case LOCAL_LITERAL:
    return add_object(graph, object, routine->home->types[local->type], OBJECT_DECLARED);
  case LOCAL_STRING: {
    /* A literal is the same in every copy of its function. */
    NodeId *text = map_at(&graph->strings_by_operand,
                          pair_key(graph->instances.items[instance].routine, operand));
    if (*text != NO_ID) return *text;
    object.first = *text = system_add_node(&graph->system, graph->memory.text_position);
    vec_push(&graph->objects, object);
    return object.first;
  }
  default: return add_node(graph);
  }
}

/* A block's nodes are adjacent, so one that a malformed unit makes larger stays a plain node. */
static NodeId block_node(Graph *graph, InstanceId instance, Operand operand) {
  const Routine *routine = routine_of(graph, instance);
  const Local *local = local_at(routine, operand);
  bool is_cell =
      local && local->kind == LOCAL_MEMORY &&
      object_node_count(memory_layout(&graph->memory, routine->home->types[local->type])) == 1;
  return is_cell ? local_node(graph, instance, operand) : add_node(graph);
}

static NodeId operand_node(Graph *graph, InstanceId instance, Operand operand) {
  const Routine *routine = routine_of(graph, instance);
  const Node *node = node_at(routine, operand);
  switch (node->kind) {
  case NODE_LOCAL: return local_node(graph, instance, operand);
  case NODE_VERSION:
    return graph->options->disabled & TECHNIQUE_SPLITTING
               ? node_of(graph, instance, node->reference)
               : add_node(graph);
  case NODE_SYMBOL: {
    EntityId entity = routine->home->entities[node->reference];
    return is_function(&graph->program->entities.items[entity]) ? NO_ID
                                                                : variable_node(graph, entity);
  }
  case NODE_FIELD: {
    const Field *field = &unit_of(routine)->fields.items[node->reference];
    return field_node(graph, node_of(graph, instance, field->object), field->offset);
  }
  case NODE_ESCAPED: return world_of(graph, WORLD_UNKNOWN)->given;
  case NODE_UNKNOWN: return world_of(graph, WORLD_UNKNOWN)->gives;
  case NODE_FRAGMENTS: return graph->fragments;
  default: return add_node(graph);
  }
}

/* Only the block is made now, for callers to use. The rest waits for `expand_instances`. */
static InstanceId add_instance(Graph *graph, Instance instance) {
  const Body *body = graph->program->routines.items[instance.routine].body;
  InstanceId id = graph->instances.count;
  if (instance.parent == NO_ID) instance.root = id;
  instance.first_node = graph->operand_nodes.count;
  vec_push(&graph->instances, instance);
  vec_pad(&graph->operand_nodes, (size_t)instance.first_node + body->nodes.count, 0xff);
  for (Operand operand = 0; operand < FIRST_PARAMETER_NODE + body->parameter_count; operand++)
    graph->operand_nodes.items[instance.first_node + operand] = block_node(graph, id, operand);
  return id;
}

InstanceId shared_instance(Graph *graph, RoutineId routine) {
  if (graph->shared_instances[routine] == NO_ID)
    graph->shared_instances[routine] =
        add_instance(graph, (Instance){.routine = routine, .parent = NO_ID});
  return graph->shared_instances[routine];
}

InstanceId instance_in_context(Graph *graph, RoutineId routine, uint32_t context) {
  if (context == 0) return shared_instance(graph, routine);
  InstanceId *id = map_at(&graph->instances_by_context, pair_key(routine, context));
  if (*id == NO_ID)
    *id = add_instance(graph, (Instance){.routine = routine, .parent = NO_ID, .context = context});
  return *id;
}

InstanceId private_instance(Graph *graph, RoutineId routine, InstanceId parent, uint32_t call) {
  Instance caller = graph->instances.items[parent];
  bool is_guess = call_at(routine_of(graph, parent), call)->symbol == NO_ID;
  return add_instance(graph, (Instance){routine, parent, call, caller.root, 0, caller.context,
                                        (uint8_t)(caller.depth + 1),
                                        (uint8_t)(caller.guesses + is_guess)});
}

uint32_t context_with(Graph *graph, uint32_t site, uint32_t context, uint32_t limit) {
  if (limit == 0 || (site == NO_ID && context == 0)) return 0;
  if (site == NO_ID) {
    Context known = graph->contexts.items[context];
    return context_with(graph, known.site, known.rest, limit);
  }
  uint32_t rest = context_with(graph, NO_ID, context, limit - 1);
  uint32_t *id = map_at(&graph->context_ids, pair_key(site, rest));
  if (*id == NO_ID) *id = vec_push(&graph->contexts, (Context){site, rest});
  return *id;
}

const Argument *argument_behind(const Graph *graph, InstanceId *instance, int64_t parameter) {
  const Instance *callee = &graph->instances.items[*instance];
  if (callee->parent == NO_ID) return NULL;
  const Routine *caller = routine_of(graph, callee->parent);
  const Call *call = call_at(caller, callee->call);
  *instance = callee->parent;
  return parameter >= 0 && parameter < call->arguments.count
             ? argument_at(caller, call, (uint32_t)parameter)
             : NULL;
}

const char *literal_behind(const Graph *graph, InstanceId instance, int64_t parameter) {
  const Argument *argument = argument_behind(graph, &instance, parameter);
  return argument && argument->literal
             ? unit_text(unit_of(routine_of(graph, instance)), argument->literal)
             : NULL;
}

Argument resolve_size(const Graph *graph, InstanceId instance, SizeKind size, int64_t amount) {
  Argument resolved = {.amount = amount, .size = size};
  while (resolved.size == SIZE_PARAMETER) {
    const Argument *argument = argument_behind(graph, &instance, resolved.amount);
    resolved = argument ? *argument : (Argument){0};
  }
  return resolved.size == SIZE_UNKNOWN || resolved.amount < 0 ? (Argument){0} : resolved;
}

void expand_instances(Graph *graph) {
  for (; graph->next_to_expand < graph->instances.count; graph->next_to_expand++) {
    InstanceId id = graph->next_to_expand;
    const Body *body = routine_of(graph, id)->body;
    for (Operand operand = FIRST_PARAMETER_NODE + body->parameter_count;
         operand < body->nodes.count; operand++) {
      NodeId node = operand_node(graph, id, operand);
      graph->operand_nodes.items[graph->instances.items[id].first_node + operand] = node;
    }
    add_operations(graph, id);
    add_calls(graph, id);
  }
}

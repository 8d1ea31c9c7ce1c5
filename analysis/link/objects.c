/* The things that can be pointed to: variables, functions and heap objects. Each is made when the
 * first reachable code refers to it, and brings its initialiser or its body to life. */
#include <string.h>

#include "analysis/link/builder.h"

NodeId add_object(Graph *graph, Object object, TypeId type, Lifetime lifetime) {
  object.first =
      memory_add_object(&graph->memory, memory_object_layout(&graph->memory, type), lifetime);
  vec_push(&graph->objects, object);
  return object.first;
}

NodeId field_node(const Graph *graph, NodeId first, int64_t offset) {
  const Layout *layout = first == NO_ID ? NULL : memory_position(&graph->memory, first)->layout;
  if (!layout) return first;
  uint32_t slot = layout_slot_at(layout, offset);
  return first + (slot == NO_ID ? object_node_count(layout) - 1 : slot);
}

/* The section whose bound the linker defines under this name; NULL for any other name. */
static const char *bounded_section(const Entity *entity) {
  const char *name = unit_text(entity->home->unit, entity->symbol->link_name);
  if (entity->is_defined) return NULL;
  if (strncmp(name, "__start_", strlen("__start_")) == 0) return name + strlen("__start_");
  return strncmp(name, "__stop_", strlen("__stop_")) == 0 ? name + strlen("__stop_") : NULL;
}

static bool is_in_section(const Entity *entity, const char *section) {
  return entity->symbol->section && !is_function(entity) &&
         strcmp(unit_text(entity->home->unit, entity->symbol->section), section) == 0;
}

static bool add_section_addresses(Graph *graph, NodeId to, const char *section, Cause cause) {
  const Program *program = graph->program;
  bool found = false;
  for (EntityId id = 0; id < program->entities.count; id++) {
    if (!is_in_section(&program->entities.items[id], section)) continue;
    add_address(graph, to, variable_node(graph, id), cause);
    found = true;
  }
  return found;
}

/* `__start_x[i]` is lowered as the array's own cells, so those take the values of the section's. */
static bool gather_section(Graph *graph, EntityId bound, const char *section) {
  NodeId members = add_node(graph), own = add_node(graph);
  if (!add_section_addresses(graph, members, section, ENTRY_CAUSE)) return false;
  add_address(graph, own, graph->entity_nodes[bound], ENTRY_CAUSE);
  TypeId element =
      without_arrays(&graph->program->types, graph->program->entities.items[bound].type);
  vec_push(&graph->block_copies, (BlockCopy){own, members, element, .cause = ENTRY_CAUSE});
  vec_push(&graph->block_copies, (BlockCopy){members, own, element, .cause = ENTRY_CAUSE});
  return true;
}

NodeId variable_node(Graph *graph, EntityId variable) {
  if (graph->entity_nodes[variable] != NO_ID) return graph->entity_nodes[variable];
  const Entity *entity = &graph->program->entities.items[variable];
  Lifetime lifetime = entity->flags & SYMBOL_READ_ONLY ? OBJECT_READ_ONLY : OBJECT_DECLARED;
  NodeId first = add_object(graph, (Object){.kind = OBJECT_OF_ENTITY, .owner = variable},
                            entity->type, lifetime);
  graph->entity_nodes[variable] = first;
  group_each (initializer, &graph->program->definitions, variable)
    shared_instance(graph, *initializer);
  const char *section = bounded_section(entity);
  if (!entity->is_defined && !(section && gather_section(graph, variable, section)))
    add_address(graph, world_of(graph, WORLD_UNKNOWN)->given, first, ENTRY_CAUSE);
  return first;
}

static NodeId add_function_place(Graph *graph, Object object, Callee callee) {
  vec_push(&graph->callee_routines, object.kind == OBJECT_OF_ROUTINE ? object.owner : NO_ID);
  object.first =
      memory_add_place(&graph->memory, POSITION_FUNCTION, vec_push(&graph->memory.callees, callee));
  vec_last(&graph->memory.callees).place = object.first;
  vec_push(&graph->objects, object);
  return object.first;
}

NodeId routine_place(Graph *graph, RoutineId id) {
  if (graph->routine_places[id] != NO_ID) return graph->routine_places[id];
  const Routine *routine = &graph->program->routines.items[id];
  TypeId signature = is_model(routine)
                         ? graph->program->entities.items[routine->entity].declared_type
                         : routine->home->types[routine->symbol->type];
  Callee callee = {NO_ID, routine->body->parameter_count, .signature = signature};
  return graph->routine_places[id] =
             add_function_place(graph, (Object){.kind = OBJECT_OF_ROUTINE, .owner = id}, callee);
}

static void add_routine_address(Graph *graph, NodeId to, RoutineId id, Cause cause) {
  NodeId place = routine_place(graph, id);
  add_address(graph, to, place, cause);
  bool never_called = graph->hints->never_called && graph->hints->never_called[id];
  if (graph->shared_instances[id] == NO_ID && (graph->is_dormant || never_called)) return;
  NodeId block = node_of(graph, shared_instance(graph, id), RESULT_NODE);
  graph->memory.callees.items[memory_position(&graph->memory, place)->index].block = block;
}

static void add_function_address(Graph *graph, NodeId to, EntityId id, Cause cause) {
  const Program *program = graph->program;
  const Entity *entity = &program->entities.items[id];
  if (entity->resolver != NO_ID) {
    group_each (resolver, &program->definitions, entity->resolver)
      add_copy(graph, to, node_of(graph, shared_instance(graph, *resolver), RESULT_NODE), cause);
    return;
  }
  group_each (routine, &program->definitions, id) add_routine_address(graph, to, *routine, cause);
  if (group_size(&program->definitions, id) > 0) return;
  if (graph->entity_nodes[id] == NO_ID)
    graph->entity_nodes[id] =
        add_function_place(graph, (Object){.kind = OBJECT_OF_LIBRARY, .owner = id},
                           (Callee){NO_ID, 0, entity->type, .is_unknown = true});
  add_address(graph, to, graph->entity_nodes[id], cause);
}

void add_entity_address(Graph *graph, NodeId to, EntityId id, Cause cause) {
  const Entity *entity = &graph->program->entities.items[id];
  if (is_function(entity)) {
    add_function_address(graph, to, id, cause);
    return;
  }
  const char *section = bounded_section(entity);
  if (section && add_section_addresses(graph, to, section, cause)) return;
  add_address(graph, to, variable_node(graph, id), cause);
  /* A linker script can make an undefined name the start of any run of variables. */
  if (!entity->is_defined) add_copy(graph, to, world_of(graph, WORLD_UNKNOWN)->gives, cause);
}

static uint32_t allocation_at(Graph *graph, Allocation allocation) {
  const Instance *instance = &graph->instances.items[allocation.instance];
  uint64_t key = pair_key(allocation.instance,
                          allocation.call == NO_ID ? ~allocation.operand : allocation.call);
  allocation.context = instance->context;
  if (graph->options->has_context && instance->parent == NO_ID) {
    allocation.context =
        context_with(graph, NO_ID, instance->context, graph->options->heap_context);
    key = hash_combine(pair_key(instance->routine, (uint32_t)key), allocation.context);
  }
  uint32_t *id = map_at(&graph->allocations_by_owner, key);
  if (*id == NO_ID) {
    allocation.pointer = add_node(graph);
    allocation.carved = add_node(graph);
    *id = vec_push(&graph->allocations, allocation);
  }
  graph->allocations.items[*id].is_pooled |= allocation.is_pooled;
  return *id;
}

/* All that one call of a wrapper allocates is one object, known by that call. */
static Allocation outermost_call(const Graph *graph, Allocation allocation) {
  for (;;) {
    const Instance *instance = &graph->instances.items[allocation.instance];
    if (instance->parent == NO_ID ||
        routine_of(graph, allocation.instance)->copying < COPIED_AS_WRAPPER)
      return allocation;
    allocation.call = instance->call;
    allocation.instance = instance->parent;
  }
}

uint32_t allocation_for(Graph *graph, InstanceId instance, Operand operand) {
  const Routine *routine = routine_of(graph, instance);
  StringId own_name = local_at(routine, operand)->name;
  Allocation allocation = {
      instance, NO_ID, operand,
      .allocator = unit_text(unit_of(routine), own_name ? own_name : routine->symbol->name)};
  return allocation_at(graph, own_name ? allocation : outermost_call(graph, allocation));
}

uint32_t add_pool_block(Graph *graph, InstanceId instance, uint32_t call, const char *allocator) {
  return allocation_at(graph,
                       outermost_call(graph, (Allocation){instance, call, .allocator = allocator,
                                                          .is_pooled = true}));
}

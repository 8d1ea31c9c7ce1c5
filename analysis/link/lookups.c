/* Symbols that are found by name at run time, as by dlsym. */
#include "analysis/link/builder.h"

enum { MAX_FORWARDING = 3 }; /* Functions that pass a path on to dlopen, within one another. */

static bool may_be_null(const Program *program, EntityId function, uint32_t parameter, int depth);

static bool may_pass_null(const Program *program, const Routine *caller, const Argument *path,
                          int depth) {
  if (path->node == NO_ID) return true;
  const Node *node = node_at(caller, path->node);
  Operand variable = node->kind == NODE_VERSION ? node->reference : path->node;
  return variable - FIRST_PARAMETER_NODE < caller->body->parameter_count &&
         depth < MAX_FORWARDING &&
         may_be_null(program, caller->entity, variable - FIRST_PARAMETER_NODE, depth + 1);
}

static bool may_be_null(const Program *program, EntityId function, uint32_t parameter, int depth) {
  if (program->entities.items[function].is_address_taken && depth == 0) return true;
  vec_each (caller, &program->routines)
    for (uint32_t i = 0; i < caller->body->calls.count; i++) {
      const Call *call = call_at(caller, i);
      if (call->symbol != NO_ID && caller->home->entities[call->symbol] == function &&
          parameter < call->arguments.count &&
          may_pass_null(program, caller, argument_at(caller, call, parameter), depth))
        return true;
    }
  return false;
}

/* Only a handle from dlopen(NULL) leads to the program's own symbols. */
static bool opens_itself(Graph *graph) {
  if (graph->has_checked_dlopen) return graph->opens_itself;
  graph->has_checked_dlopen = true;
  EntityId open = program_external(graph->program, "dlopen", true);
  return graph->opens_itself = open == NO_ID || graph->options->disabled & TECHNIQUE_PLUGINS ||
                               may_be_null(graph->program, open, 0, 0);
}

/* A plugin can call the program's exported functions by name. */
static void add_plugin_symbol(Graph *graph, NodeId to, Cause cause) {
  const World *plugin =
      world_of(graph, graph->options->disabled & TECHNIQUE_PLUGINS ? WORLD_UNKNOWN : WORLD_PLUGIN);
  add_copy(graph, plugin->given, exported_symbols(graph), cause);
  add_copy(graph, to, plugin->gives, cause);
}

/* With a constant for a handle, the search is among the libraries that the program is linked to. */
static bool searches_own_libraries(const Graph *graph, InstanceId lookup) {
  const Argument *handle = argument_behind(graph, &lookup, 0);
  return handle && handle->node == NO_ID;
}

static void mark_looked_up(Graph *graph, EntityId id) {
  Memory *memory = &graph->memory;
  group_each (routine, &graph->program->definitions, id)
    if (graph->routine_places[*routine] != NO_ID)
      memory->callees.items[memory_position(memory, graph->routine_places[*routine])->index]
          .is_looked_up = true;
}

static void add_own_symbols(Graph *graph, NodeId to, Cause cause) {
  add_copy(graph, to, exported_symbols(graph), cause);
  for (EntityId id = 0; !graph->has_computed_lookup && id < graph->program->entities.count; id++)
    if (is_exported(&graph->program->entities.items[id])) mark_looked_up(graph, id);
  graph->has_computed_lookup = true;
}

void add_lookup(Graph *graph, NodeId to, const Access *access, Cause cause) {
  const char *name = literal_behind(graph, cause.instance, access->amount);
  bool is_global = searches_own_libraries(graph, cause.instance), is_known = false;
  if (!name && (is_global || opens_itself(graph))) add_own_symbols(graph, to, cause);
  for (int is_function = 0; name && is_function < 2; is_function++) {
    EntityId id = program_external(graph->program, name, is_function);
    if (id == NO_ID) continue;
    add_entity_address(graph, to, id, cause);
    mark_looked_up(graph, id);
    is_known = true;
  }
  if (is_known)
    add_copy(graph, to, world_of(graph, WORLD_PLUGIN)->gives, cause); /* Another of that name. */
  else if (is_global)
    add_copy(graph, to, world_of(graph, WORLD_UNKNOWN)->gives, cause);
  else
    add_plugin_symbol(graph, to, cause);
}

/* Connects an instance's calls to their callees. A direct call is copies. A call through a pointer
 * is stores to, and a load from, the block of whatever function that pointer reaches. */
#include "analysis/link/builder.h"

enum {
  MAX_COPY_DEPTH = 16,
  MAX_GUESS_DEPTH = 1, /* Allocators behind pointers, within one another. */
  MAX_GUESSED_CALLEES = 4,
};

typedef struct {
  InstanceId instance;
  uint32_t index;
  const Routine *routine;
  const Call *call;
  NodeId result;
} Site;

static Cause site_cause(const Site *site, CauseKind kind) {
  return (Cause){kind, site->instance, site->index};
}

static NodeId argument_node(const Graph *graph, const Site *site, uint32_t index) {
  return node_of(graph, site->instance, argument_at(site->routine, site->call, index)->node);
}

/* A narrow number stands for where its bytes came from, which only a narrow parameter expects. */
static NodeId wide_argument_node(const Graph *graph, const Site *site, uint32_t index) {
  return argument_at(site->routine, site->call, index)->is_narrow
             ? NO_ID
             : argument_node(graph, site, index);
}

static void connect(Graph *graph, const Site *site, InstanceId callee) {
  uint32_t parameter_count = routine_of(graph, callee)->body->parameter_count;
  for (uint32_t i = 0; i < site->call->arguments.count; i++) {
    NodeId parameter =
        node_of(graph, callee, i < parameter_count ? FIRST_PARAMETER_NODE + i : VARARGS_NODE);
    add_copy(graph, parameter,
             i < parameter_count ? argument_node(graph, site, i)
                                 : wide_argument_node(graph, site, i),
             site_cause(site, CAUSE_ARGUMENT));
  }
  add_copy(graph, site->result, node_of(graph, callee, RESULT_NODE),
           site_cause(site, CAUSE_RESULT));
}

static void connect_to_unknown(Graph *graph, const Site *site, TypeId signature) {
  const World *world = world_of(graph, WORLD_UNKNOWN);
  for (uint32_t i = 0; i < site->call->arguments.count; i++)
    add_copy(graph, world->given, wide_argument_node(graph, site, i),
             site_cause(site, CAUSE_ARGUMENT));
  const TypeTable *types = &graph->program->types;
  if (!is_narrow_kind(kind_at(types, type_at(types, signature)->element)))
    add_copy(graph, site->result, world->gives, site_cause(site, CAUSE_RESULT));
}

/* A record that a wrapper makes on the side, such as its lock, is one for all the wrapper's calls.
 */
static bool may_copy(const Graph *graph, const Site *site, RoutineId callee) {
  if (graph->program->routines.items[callee].copying == COPIED_AS_CONSTRUCTOR &&
      site->routine->copying == COPIED_AS_WRAPPER)
    return false;
  if (graph->program->routines.items[callee].copying == COPIED_NEVER ||
      graph->instances.items[site->instance].depth >= MAX_COPY_DEPTH)
    return false;
  for (InstanceId id = site->instance; id != NO_ID; id = graph->instances.items[id].parent)
    if (graph->instances.items[id].routine == callee && graph->instances.items[id].parent != NO_ID)
      return false;
  return true;
}

static InstanceId callee_instance(Graph *graph, const Site *site, RoutineId callee) {
  if (may_copy(graph, site, callee))
    return private_instance(graph, callee, site->instance, site->index);
  uint32_t limit =
      graph->options->has_context && !graph->hints->is_first_pass ? graph->options->context : 0;
  uint32_t context = context_with(graph, site->routine->first_site + site->index,
                                  graph->instances.items[site->instance].context, limit);
  return instance_in_context(graph, callee, context);
}

/* The caller gets an object of its own, and what the pool really returns goes to one side. */
static void divert_result(Graph *graph, Site *site, const Entity *pool) {
  if (site->result == NO_ID) return;
  uint32_t id = add_pool_block(graph, site->instance, site->index, entity_name(pool));
  const Allocation *block = &graph->allocations.items[id];
  add_copy(graph, site->result, block->pointer, site_cause(site, CAUSE_RESULT));
  site->result = block->carved;
}

static bool does_nothing(const Routine *routine) {
  return is_model(routine) && routine->body->operations.count == 0 &&
         routine->body->calls.count == 0;
}

static void add_direct_call(Graph *graph, Site site, EntityId id) {
  const Program *program = graph->program;
  const Entity *entity = &program->entities.items[id];
  bool is_pool = entity->is_allocator;
  group_each (callee, &program->definitions, id)
    is_pool |= program->routines.items[*callee].is_pool;
  if (is_pool && (graph->memory.uses_types || !entity->is_defined))
    divert_result(graph, &site, entity);
  if (group_size(&program->definitions, id) == 0 && !is_pool)
    connect_to_unknown(graph, &site, entity->type);
  group_each (callee, &program->definitions, id)
    if (!does_nothing(&program->routines.items[*callee]))
      connect(graph, &site, callee_instance(graph, &site, *callee));
}

/* Should the pointer reach this routine, the call goes to a copy that is meant for it. */
static void redirect(Graph *graph, const Site *site, RoutineId routine, uint32_t *redirect_site) {
  if (!*redirect_site) *redirect_site = ++graph->redirect_sites;
  InstanceId instance = callee_instance(graph, site, routine);
  uint32_t original = memory_position(&graph->memory, routine_place(graph, routine))->index;
  Callee copy = graph->memory.callees.items[original];
  copy.block = node_of(graph, instance, RESULT_NODE);
  vec_push(&graph->callee_routines, routine);
  map_put(&graph->memory.redirects, pair_key(*redirect_site, original),
          vec_push(&graph->memory.callees, copy));
  if (site->result != NO_ID)
    vec_push(&graph->guessed_results, (GroupPair){copy.block, site->result});
}

static size_t shared_folder_length(const Routine *a, const Routine *b) {
  const char *first = unit_text(unit_of(a), unit_of(a)->file),
             *second = unit_text(unit_of(b), unit_of(b)->file);
  size_t length = 0;
  for (size_t i = 0; first[i] && first[i] == second[i]; i++)
    if (first[i] == '/') length = i;
  return length;
}

/* The allocators that the call may reach; where there are many, those in the nearest folder. */
static IdVec guess_allocators(const Graph *graph, const Site *site, TypeId signature) {
  const Program *program = graph->program;
  IdVec found = {0};
  size_t nearest = 0;
  vec_each (id, &program->indirect_allocators) {
    const Routine *routine = &program->routines.items[*id];
    if (!may_be_allocator_call(program, routine, signature) || !may_copy(graph, site, *id))
      continue;
    vec_push(&found, *id);
    size_t length = shared_folder_length(site->routine, routine);
    if (length > nearest) nearest = length;
  }
  if (found.count <= MAX_GUESSED_CALLEES) return found;
  uint32_t kept = 0;
  vec_each (id, &found)
    if (kept < MAX_GUESSED_CALLEES &&
        shared_folder_length(site->routine, &program->routines.items[*id]) == nearest)
      found.items[kept++] = *id;
  found.count = kept;
  return found;
}

/* Gives the number that the site's redirects are under, or 0 if it has none. */
static uint32_t add_redirects(Graph *graph, const Site *site, TypeId signature) {
  uint32_t redirect_site = 0;
  if (graph->hints->targets.starts) {
    group_each (routine, &graph->hints->targets, site->routine->first_site + site->index)
      redirect(graph, site, *routine, &redirect_site);
  } else if (graph->instances.items[site->instance].guesses < MAX_GUESS_DEPTH &&
             site->result != NO_ID) {
    IdVec guesses = guess_allocators(graph, site, signature);
    vec_each (routine, &guesses) redirect(graph, site, *routine, &redirect_site);
    vec_free(&guesses);
  }
  return redirect_site;
}

static void add_indirect_call(Graph *graph, const Site *site, NodeId pointer, TypeId signature) {
  if (pointer == NO_ID) return;
  NodeId given = pointer;
  add_shift(graph, pointer = add_node(graph), given, (Step){.kind = STEP_CODE}, MEMORY_CAUSE);
  Step step = {.kind = STEP_CALL, .type = signature, .leaf = add_redirects(graph, site, signature)};
  for (uint32_t i = 0; i < site->call->arguments.count; i++) {
    NodeId argument = wide_argument_node(graph, site, i);
    step.amount = FIRST_PARAMETER_NODE + i;
    if (argument != NO_ID)
      add_statement(
          graph, (Statement){STATEMENT_STORE, pointer, argument, memory_step(&graph->memory, step)},
          site_cause(site, CAUSE_ARGUMENT));
  }
  step.amount = RESULT_NODE;
  if (site->result != NO_ID)
    add_statement(
        graph,
        (Statement){STATEMENT_LOAD, site->result, pointer, memory_step(&graph->memory, step)},
        site_cause(site, CAUSE_RESULT));
}

static void add_call(Graph *graph, const Site *site) {
  const LinkedUnit *home = site->routine->home;
  if (site->call->symbol == NO_ID) {
    add_indirect_call(graph, site, node_of(graph, site->instance, site->call->pointer),
                      home->types[site->call->signature]);
    return;
  }
  EntityId id = home->entities[site->call->symbol];
  if (graph->program->entities.items[id].resolver == NO_ID) {
    add_direct_call(graph, *site, id);
    return;
  }
  NodeId *chosen = &graph->entity_nodes[id];
  if (*chosen == NO_ID) {
    *chosen = add_node(graph);
    add_entity_address(graph, *chosen, id, ENTRY_CAUSE);
  }
  add_indirect_call(graph, site, *chosen, VOID_TYPE);
}

void add_calls(Graph *graph, InstanceId instance) {
  const Routine *routine = routine_of(graph, instance);
  for (uint32_t i = 0; i < routine->body->calls.count; i++) {
    const Call *call = call_at(routine, i);
    add_call(graph, &(Site){instance, i, routine, call, node_of(graph, instance, call->result)});
  }
}

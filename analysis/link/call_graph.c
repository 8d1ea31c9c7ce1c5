/* Reads calls' targets off a solution, and finds the functions that can run. */
#include "analysis/link/call_graph.h"

typedef struct {
  Graph *graph;
  const Solution *solution;
  CallGraph *calls;
  SetId code;    /* The elements that can be called, */
  SetId unknown; /* and those of them that stand for whatever has escaped. */
  Map known[2];  /* A set of those and a signature, to a run; the second is for escaped ones. */
  Map added;     /* The runs that each site has, since its copies mostly bring the same. */
  VEC(Span) runs;
  IdVec callees;
} Resolver;

/* A place of shared storage may stand for functions that a crowd has handed to unknown code. */
static void find_callable_elements(Resolver *resolver) {
  const Memory *memory = &resolver->graph->memory;
  const IdVec *nodes = &resolver->solution->node_of_element;
  IdVec code = {0}, unknown = {0};
  for (uint32_t i = 0; i < nodes->count; i++) {
    PositionKind kind = memory_position(memory, nodes->items[i])->kind;
    bool is_unknown = nodes->items[i] == memory->worlds[WORLD_UNKNOWN].stand_in ||
                      (memory->summarises_code && kind == POSITION_STORAGE);
    if (is_unknown) vec_push(&unknown, i);
    if (is_unknown || kind == POSITION_FUNCTION || kind == POSITION_STAND_IN) vec_push(&code, i);
  }
  resolver->code = set_of(resolver->solution->pool, code.items, code.count);
  resolver->unknown = set_of(resolver->solution->pool, unknown.items, unknown.count);
  vec_free(&code);
  vec_free(&unknown);
}

static SetId code_at(const Resolver *resolver, NodeId pointer) {
  return set_intersection(resolver->solution->pool, set_at(resolver->solution, pointer),
                          resolver->code);
}

/* The program's own code that did not parse may have cast a function that it names to any type. */
static bool is_named_by_unparsed_code(const Graph *graph, uint32_t callee) {
  const Program *program = graph->program;
  RoutineId routine = graph->callee_routines.items[callee];
  return program->has_unparsed_code && routine != NO_ID &&
         program->entities.items[program->routines.items[routine].entity].flags & SYMBOL_MENTIONED;
}

/* Unknown code may convert what it is given without a cast that shows. But where crowds hand it
 * their functions, a chain of conversions through void * links thousands of signatures, so there
 * the arguments must also be passed alike. */
static bool may_reach(Graph *graph, uint32_t callee, TypeId signature, bool has_escaped) {
  Memory *memory = &graph->memory;
  if (!has_escaped) return memory_may_call(memory, callee, signature);
  if (is_named_by_unparsed_code(graph, callee)) return true;
  bool is_alike =
      signatures_alike(memory->types, memory->callees.items[callee].signature, signature);
  return memory->summarises_code ? is_alike && memory_may_call(memory, callee, signature)
                                 : is_alike || memory_may_call(memory, callee, signature);
}

/* A run of `callees`, found once for each set and signature. */
static Span callees_of(Resolver *resolver, SetId code, TypeId signature, bool has_escaped) {
  Graph *graph = resolver->graph;
  uint32_t *index = map_at(&resolver->known[has_escaped], pair_key(code, signature));
  if (*index != NO_ID) return resolver->runs.items[*index];
  uint32_t first = resolver->callees.count;
  IdVec places = {0};
  solution_nodes(resolver->solution, code, &places);
  vec_each (place, &places) {
    Position position = *memory_position(&graph->memory, *place);
    if (position.kind != POSITION_FUNCTION) {
      if (resolver->callees.count == first || vec_last(&resolver->callees) != UNKNOWN_CALLEE)
        vec_push(&resolver->callees, UNKNOWN_CALLEE);
    } else if (may_reach(graph, position.index, signature, has_escaped)) {
      const Object *function = graph_object_of(graph, *place);
      vec_push(&resolver->callees,
               function->owner +
                   (function->kind == OBJECT_OF_ROUTINE ? 0 : graph->program->routines.count));
    }
  }
  vec_free(&places);
  *index = vec_push(&resolver->runs, (Span){first, resolver->callees.count - first});
  return vec_last(&resolver->runs);
}

static void add_edges(Resolver *resolver, Groups *edges, uint32_t site, Span run) {
  if (run.count == 0 ||
      !map_add(&resolver->added,
               pair_key(2 * site + (edges == &resolver->calls->targets), run.first)))
    return;
  for (uint32_t i = 0; i < run.count; i++)
    groups_add(edges, site, resolver->callees.items[run.first + i]);
}

static SetId escaped_code(const Resolver *resolver, WorldKind world) {
  return code_at(resolver, resolver->graph->memory.worlds[world].given);
}

static void add_reached(Resolver *resolver, Groups *edges, uint32_t site, NodeId pointer,
                        TypeId signature, bool expands) {
  CallGraph *calls = resolver->calls;
  if (pointer != NO_ID)
    groups_add(edges == &calls->targets ? &calls->pointers : &calls->callback_pointers, site,
               pointer);
  SetId code = code_at(resolver, pointer);
  if (code == SET_EMPTY) return;
  add_edges(resolver, edges, site, callees_of(resolver, code, signature, false));
  if (expands && set_intersection(resolver->solution->pool, code, resolver->unknown) != SET_EMPTY)
    add_edges(resolver, edges, site,
              callees_of(resolver, escaped_code(resolver, WORLD_UNKNOWN), signature, true));
}

/* The program's call that a model's copy works for; NO_ID for any other instance. */
static uint32_t served_site(const Graph *graph, InstanceId id) {
  uint32_t site = NO_ID;
  while (is_model(routine_of(graph, id)) && graph->instances.items[id].parent != NO_ID) {
    const Instance *instance = &graph->instances.items[id];
    id = instance->parent;
    site = routine_of(graph, id)->first_site + instance->call;
  }
  return site;
}

static void resolve_direct(Resolver *resolver, InstanceId id, const Call *call, uint32_t site,
                           bool is_served) {
  const Graph *graph = resolver->graph;
  const Routine *routine = routine_of(graph, id);
  EntityId entity = routine->home->entities[call->symbol];
  CallGraph *calls = resolver->calls;
  if (graph->program->entities.items[entity].resolver != NO_ID) {
    add_reached(resolver, is_served ? &calls->callbacks : &calls->targets, site,
                graph->entity_nodes[entity], VOID_TYPE, true);
  } else if (group_size(&graph->program->definitions, entity) == 0) {
    /* Unknown code may call whatever has escaped. The functions that it is handed here are the ones
     * worth an edge. */
    for (uint32_t i = 0; i < call->arguments.count; i++)
      add_reached(resolver, &calls->callbacks, site,
                  node_of(graph, id, argument_at(routine, call, i)->node), VOID_TYPE, false);
  } else if (is_served) {
    group_each (callee, &graph->program->definitions, entity)
      if (!is_model(&graph->program->routines.items[*callee]))
        groups_add(&calls->callbacks, site, *callee);
  }
}

static void resolve_instance(Resolver *resolver, InstanceId id) {
  const Routine *routine = routine_of(resolver->graph, id);
  uint32_t served = routine->body->calls.count ? served_site(resolver->graph, id) : NO_ID;
  for (uint32_t i = 0; i < routine->body->calls.count; i++) {
    const Call *call = call_at(routine, i);
    uint32_t site = served == NO_ID ? routine->first_site + i : served;
    if (call->symbol != NO_ID)
      resolve_direct(resolver, id, call, site, served != NO_ID);
    else
      add_reached(
          resolver, served == NO_ID ? &resolver->calls->targets : &resolver->calls->callbacks, site,
          node_of(resolver->graph, id, call->pointer), routine->home->types[call->signature], true);
  }
}

static void add_named_targets(const Program *program, const Routine *routine, Groups *targets) {
  for (uint32_t i = 0; i < routine->body->calls.count; i++) {
    const Call *call = call_at(routine, i);
    if (call->symbol == NO_ID) continue;
    EntityId entity = routine->home->entities[call->symbol];
    group_each (callee, &program->definitions, entity)
      groups_add(targets, routine->first_site + i, *callee);
    if (!program->entities.items[entity].is_defined)
      groups_add(targets, routine->first_site + i, program->routines.count + entity);
  }
}

static void reach(const Program *program, bool *reachable, IdVec *pending, CalleeId callee) {
  if (callee >= program->routines.count || reachable[callee]) return;
  reachable[callee] = true;
  vec_push(pending, callee);
}

static void find_reachable(Resolver *resolver) {
  const Graph *graph = resolver->graph;
  const Program *program = graph->program;
  CallGraph *calls = resolver->calls;
  IdVec pending = {0};
  calls->reachable = alloc_zeroed(program->routines.count, sizeof(bool));
  vec_each (entry, &graph->entries) reach(program, calls->reachable, &pending, *entry);
  for (WorldKind world = 0; world < WORLD_COUNT; world++) {
    Span run = callees_of(resolver, escaped_code(resolver, world), VOID_TYPE, true);
    for (uint32_t i = 0; i < run.count; i++)
      reach(program, calls->reachable, &pending, resolver->callees.items[run.first + i]);
  }
  while (pending.count) {
    const Routine *routine = &program->routines.items[vec_pop(&pending)];
    for (uint32_t site = routine->first_site;
         site < routine->first_site + routine->body->calls.count; site++) {
      group_each (callee, &calls->targets, site)
        reach(program, calls->reachable, &pending, *callee);
      group_each (callee, &calls->callbacks, site)
        reach(program, calls->reachable, &pending, *callee);
    }
  }
  vec_free(&pending);
}

void call_graph_build(CallGraph *calls, Graph *graph, const Solution *solution) {
  *calls = (CallGraph){0};
  Resolver resolver = {.graph = graph, .solution = solution, .calls = calls};
  find_callable_elements(&resolver);
  vec_each (routine, &graph->program->routines)
    add_named_targets(graph->program, routine, &calls->targets);
  for (InstanceId id = 0; id < graph->instances.count; id++) resolve_instance(&resolver, id);
  groups_seal(&calls->targets, graph->program->site_count);
  groups_seal(&calls->callbacks, graph->program->site_count);
  groups_seal(&calls->pointers, graph->program->site_count);
  groups_seal(&calls->callback_pointers, graph->program->site_count);
  find_reachable(&resolver);
  map_free(&resolver.known[0]);
  map_free(&resolver.known[1]);
  map_free(&resolver.added);
  vec_free(&resolver.runs);
  vec_free(&resolver.callees);
}

void call_graph_free(CallGraph *calls) {
  groups_free(&calls->targets);
  groups_free(&calls->callbacks);
  groups_free(&calls->pointers);
  groups_free(&calls->callback_pointers);
  free(calls->reachable);
  *calls = (CallGraph){0};
}

/* Finds the records whose function pointers the program may get at without naming them: as an
 * array, or at a computed offset. The search goes back from each plain access that could do so,
 * along copies and arguments, and through memory member by member. */
#include "analysis/link/builder.h"

/* The vertices are the nodes, then the members, then the parameters of each type of call. */
typedef struct {
  Graph *graph;
  const TypeTable *types;
  uint32_t first_member, vertex_count;
  Map parameters;
  Groups sources; /* For each vertex, the statements that give it a value. */
  IdVec pending;  /* Twice a vertex, plus one if the pointer is moved on its way to the access. */
} Search;

/* NO_ID unless the slot is a member. */
static uint32_t member_vertex(const Search *search, const Layout *layout, uint32_t slot) {
  if (slot == NO_ID) return NO_ID;
  uint32_t member = layout->leaves.items[layout->slots.items[slot].leaves.first].member;
  return member == NO_ID ? NO_ID : search->first_member + member;
}

static uint32_t node_vertex(const Search *search, NodeId node) {
  const Position *position = memory_position(&search->graph->memory, node);
  uint32_t member = position->kind == POSITION_SLOT
                        ? member_vertex(search, position->layout, position->index)
                        : NO_ID;
  return member == NO_ID ? node : member;
}

/* Adds a vertex only before the search starts. */
static uint32_t cell_vertex(Search *search, const Step *step) {
  if (step->kind == STEP_CALL) {
    if (step->amount == RESULT_NODE) return NO_ID;
    uint32_t *vertex = map_at(&search->parameters, pair_key(step->type, (uint32_t)step->amount));
    return *vertex == NO_ID ? *vertex = search->vertex_count++ : *vertex;
  }
  TypeKind pointee = pointee_kind(search->types, step->leaf);
  /* A pointer to a record becomes anything else by a cast, and that is where the search ends. */
  if (step->type == VOID_TYPE || pointee == TYPE_TAG || pointee == TYPE_FUNCTION) return NO_ID;
  const Layout *layout = memory_layout(&search->graph->memory, step->type);
  return member_vertex(search, layout, layout_slot_at(layout, step->amount));
}

static bool may_hold_code(const TypeTable *types, TypeId type) {
  return pointee_kind(types, type) == TYPE_VOID || pointee_kind(types, type) == TYPE_FUNCTION;
}

static void visit(Search *search, uint32_t vertex, bool is_moved) {
  if (vertex != NO_ID) vec_push(&search->pending, 2 * vertex + is_moved);
}

/* What a shared function returns is a mix of what all its callers gave it. */
static bool is_shared_result(const Graph *graph, uint32_t index) {
  Cause cause = graph->causes.items[index];
  if (cause.kind != CAUSE_RESULT) return false;
  const Routine *caller = routine_of(graph, cause.instance);
  uint32_t symbol = call_at(caller, cause.index)->symbol;
  if (symbol == NO_ID) return true;
  group_each (callee, &graph->program->definitions, caller->home->entities[symbol])
    if (graph->program->routines.items[*callee].copying == COPIED_NEVER) return true;
  return false;
}

static void add_source(Search *search, uint32_t index) {
  const Statement *statement = &search->graph->system.statements.items[index];
  const Step *step = step_of(search->graph, statement);
  bool is_store = statement->kind == STATEMENT_STORE;
  if ((step->kind == STEP_READ || step->kind == STEP_WRITE) && step->type == VOID_TYPE) {
    if (may_hold_code(search->types, step->leaf))
      visit(search, node_vertex(search, is_store ? statement->to : statement->from), false);
    return;
  }
  if (statement->kind == STATEMENT_WIRE || is_shared_result(search->graph, index)) return;
  uint32_t to = is_store ? cell_vertex(search, step) : node_vertex(search, statement->to);
  if (to != NO_ID) groups_add(&search->sources, to, index);
}

/* A copy to or from a lone pointer is a plain access at its other end. */
static void visit_copy(Search *search, const BlockCopy *copy, const Provenance *provenance) {
  NodeId ends[] = {copy->to, copy->from};
  for (size_t i = 0; i < COUNT_OF(ends) && copy->type == VOID_TYPE; i++) {
    TypeId type = provenance[ends[i]].type;
    if (type != NO_ID && may_hold_code(search->types, without_arrays(search->types, type)))
      visit(search, node_vertex(search, ends[1 - i]),
            copy->size != SIZE_OF_TYPE || copy->amount > search->types->pointer_size);
  }
}

static void go_back(Search *search, const Statement *source, bool is_moved) {
  Memory *memory = &search->graph->memory;
  const Step *step = step_of(search->graph, source);
  TypeId cast_from = step->kind == STEP_CAST
                         ? without_arrays(search->types, completed(search->types, step->leaf))
                         : VOID_TYPE;
  if (source->kind == STATEMENT_ADDRESS) {
    const Position *position = memory_position(memory, source->from);
    if (position->lifetime == OBJECT_HEAP)
      memory_expose_members(memory, position->layout->type, is_moved);
  } else if (source->kind == STATEMENT_LOAD) {
    visit(search, cell_vertex(search, step), is_moved);
  } else if (is_record_kind(kind_at(search->types, cast_from))) {
    memory_expose_members(memory, cast_from, is_moved);
  } else if (step->kind != STEP_MEMBER && step->kind != STEP_DIFFERENCE) {
    is_moved |=
        step->kind == STEP_OFFSET || step->kind == STEP_INDEX || step->kind == STEP_ANYWHERE;
    visit(search, node_vertex(search, source->from), is_moved);
  }
}

/* For each parameter's node, the vertex for the arguments of the calls of its function's type. */
static Map index_parameters(const Search *search) {
  Map arguments = {0};
  vec_each (callee, &search->graph->memory.callees)
    for (uint32_t i = FIRST_PARAMETER_NODE;
         callee->block != NO_ID && i < FIRST_PARAMETER_NODE + callee->parameter_count; i++)
      map_put(&arguments, callee->block + i,
              map_get(&search->parameters, pair_key(callee->signature, i)));
  return arguments;
}

/* A model reaches the members of the records that it is declared to take by their offsets. */
static void expose_library_records(Graph *graph) {
  const TypeTable *types = &graph->program->types;
  vec_each (entity, &graph->program->entities) {
    if (entity->home->unit->role == UNIT_PROGRAM || !is_function(entity)) continue;
    const Type *signature = type_at(types, entity->declared_type);
    for (uint32_t i = 0; i < signature->members.count; i++) {
      TypeId parameter = members_of(types, signature)[i].type;
      if (pointee_kind(types, parameter) == TYPE_TAG)
        memory_expose_members(&graph->memory, completed(types, type_at(types, parameter)->element),
                              true);
    }
  }
}

void expose_walked_records(Graph *graph, const Provenance *provenance) {
  if (!graph->memory.uses_types) return;
  expose_library_records(graph);
  Search search = {.graph = graph,
                   .types = &graph->program->types,
                   .first_member = system_node_count(&graph->system)};
  search.vertex_count = search.first_member + search.types->members.count;
  for (uint32_t i = 0; i < graph->system.statements.count; i++) add_source(&search, i);
  vec_each (copy, &graph->block_copies) visit_copy(&search, copy, provenance);
  groups_seal(&search.sources, search.vertex_count);
  Map arguments = index_parameters(&search), seen = {0};
  while (search.pending.count) {
    uint32_t state = vec_pop(&search.pending);
    if (!map_add(&seen, state)) continue;
    group_each (index, &search.sources, state / 2)
      go_back(&search, &graph->system.statements.items[*index], state % 2);
    visit(&search, map_get(&arguments, state / 2), state % 2);
  }
  map_free(&seen);
  map_free(&arguments);
  map_free(&search.parameters);
  groups_free(&search.sources);
  vec_free(&search.pending);
}

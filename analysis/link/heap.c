/* Gives each heap object the layout that it is used with, by following its address from the
 * allocation to the first casts and accesses. The choice affects precision alone: a record that
 * turns out not to fit lives in shared storage. */
#include "analysis/link/builder.h"

enum { MAX_VISITS = 150, MAX_PARTS = 4, MAX_OUTPUT_STEPS = 5, UNKNOWN_OFFSET = -1 };

typedef struct {
  NodeId node;
  int64_t offset;
  bool is_far; /* Reached through code that other allocations reach too. */
} Visit;

typedef struct {
  int64_t offset;
  TypeId type;
  int rank;
} Use;

typedef struct {
  Graph *graph;
  const Groups *uses;
  Groups guessed_results;
  Map outputs; /* A store through an out-parameter, to the variable whose address was passed. */
  uint32_t *visited_by;
  uint32_t allocation;
  InstanceId root, typed_in;
  VEC(Visit) visits;
  VEC(Use) found;   /* The best at each offset. */
  VEC(Use) records; /* Every use as a record. */
  bool is_shared;   /* It is returned without a type to several calls. */
  bool repeats;     /* The last part is used again further on, as an element of an array. */
} Search;

static void visit(Search *search, Visit next) {
  if (search->visited_by[next.node] == search->allocation || search->visits.count >= MAX_VISITS)
    return;
  search->visited_by[next.node] = search->allocation;
  vec_push(&search->visits, next);
}

/* The allocating function's own uses come first, then records, then what can hold pointers. */
static void note_use(Search *search, Visit at, TypeId type) {
  const TypeTable *types = &search->graph->program->types;
  TypeKind kind = kind_at(types, without_arrays(types, type));
  if (is_untyped_kind(kind) || kind == TYPE_TAG || kind == TYPE_FUNCTION ||
      type_at(types, type)->size == 0)
    return;
  bool has_cells = memory_layout(&search->graph->memory, type)->has_cells && kind != TYPE_WORD;
  Use use = {at.offset, type, 4 * !at.is_far + 2 * has_cells + is_record_kind(kind)};
  if (is_record_kind(kind)) vec_push(&search->records, use);
  vec_each (known, &search->found) {
    if (known->offset != use.offset) continue;
    if (use.rank > known->rank ||
        (use.rank == known->rank && type_at(types, type)->size > type_at(types, known->type)->size))
      *known = use;
    return;
  }
  vec_push(&search->found, use);
}

static int64_t offset_after(int64_t offset, const Step *step) {
  switch (step->kind) {
  case STEP_OFFSET:
  case STEP_MEMBER:
    return offset >= 0 && offset + step->amount >= 0 && offset < MAX_BYTES ? offset + step->amount
                                                                           : UNKNOWN_OFFSET;
  case STEP_ANYWHERE: return UNKNOWN_OFFSET;
  case STEP_INDEX: return step->amount == 1 ? UNKNOWN_OFFSET : offset;
  default: return offset;
  }
}

static bool is_far(const Search *search, const Cause *cause) {
  const Graph *graph = search->graph;
  return cause->instance == NO_ID || graph->instances.items[cause->instance].root != search->root;
}

/* Models reach the members of the program's records as plain pointers, which shows no type. */
static bool is_model_plumbing(const Search *search, uint32_t index, const Step *step) {
  InstanceId instance = search->graph->causes.items[index].instance;
  return !is_record_kind(kind_at(&search->graph->program->types, step->type)) &&
         instance != NO_ID && is_model(routine_of(search->graph, instance));
}

static void visit_output(Search *search, Visit at, NodeId variable) {
  if (variable == NO_ID) return;
  const TypeTable *types = &search->graph->program->types;
  const Position *position = memory_position(&search->graph->memory, variable);
  const Slot *slot = &position->layout->slots.items[position->index];
  TypeId type = position->layout->leaves.items[slot->leaves.first].type;
  if (kind_at(types, type) == TYPE_POINTER)
    note_use(search, at, completed(types, type_at(types, type)->element));
  visit(search, (Visit){variable, at.offset, at.is_far});
}

static void follow(Search *search, Visit at, uint32_t index) {
  const Statement *statement = &search->graph->system.statements.items[index];
  const Step *step = step_of(search->graph, statement);
  at.is_far |= is_far(search, &search->graph->causes.items[index]);
  bool is_access =
      step->kind == STEP_READ || (step->kind == STEP_WRITE && statement->to == at.node);
  bool is_telling = !is_model_plumbing(search, index, step);
  if (is_telling && (is_access || step->kind == STEP_MEMBER))
    note_use(search, at, step->type ? step->type : step->leaf);
  if (is_telling && step->kind == STEP_CAST) note_use(search, at, step->type);
  if (statement->kind == STATEMENT_STORE && statement->from == at.node)
    visit_output(search, at, map_get(&search->outputs, index));
  bool flows = statement->kind == STATEMENT_COPY ||
               (statement->kind == STATEMENT_SHIFT && step->kind != STEP_DIFFERENCE &&
                step->kind != STEP_CONTAINER);
  /* Once it has a type, only the allocating function can say more, or the one that gave it that. */
  InstanceId instance = search->graph->causes.items[index].instance;
  if (search->found.count && search->typed_in == NO_ID) search->typed_in = instance;
  if (flows && !(at.is_far && search->found.count && instance != search->typed_in))
    visit(search, (Visit){statement->to, offset_after(at.offset, step), at.is_far});
}

static bool is_untyped_result(const Graph *graph, uint32_t use) {
  Cause cause = graph->causes.items[use];
  if (cause.kind != CAUSE_RESULT) return false;
  const Routine *caller = routine_of(graph, cause.instance);
  uint32_t symbol = call_at(caller, cause.index)->symbol;
  if (symbol == NO_ID) return false;
  const TypeTable *types = &graph->program->types;
  TypeId signature = graph->program->entities.items[caller->home->entities[symbol]].type;
  return is_untyped_kind(pointee_kind(types, type_at(types, signature)->element));
}

static void find_uses(Search *search, const Allocation *allocation) {
  search->visits.count = search->found.count = search->records.count = 0;
  search->repeats = search->is_shared = false;
  search->typed_in = NO_ID;
  search->root = search->graph->instances.items[allocation->instance].root;
  visit(search, (Visit){allocation->pointer, 0, false});
  for (uint32_t i = 0; i < search->visits.count; i++) {
    Visit at = search->visits.items[i];
    const uint32_t *uses = search->uses->values + search->uses->starts[at.node];
    uint32_t results = 0;
    for (uint32_t use = 0; use < group_size(search->uses, at.node) && use < MAX_VISITS; use++) {
      results += is_untyped_result(search->graph, uses[use]);
      follow(search, at, uses[use]);
    }
    search->is_shared |= results > 1 && search->found.count == 0;
    group_each (result, &search->guessed_results, at.node)
      visit(search, (Visit){*result, at.offset, at.is_far});
  }
}

static int compare_uses(const void *left, const void *right) {
  const Use *a = left, *b = right;
  return (a->offset > b->offset) - (a->offset < b->offset);
}

/* Whether the allocating call asks for a whole number of these. */
static bool is_sized_for(const Graph *graph, const Allocation *allocation, TypeId type) {
  if (allocation->call == NO_ID) return false;
  const Routine *routine = routine_of(graph, allocation->instance);
  const Call *call = call_at(routine, allocation->call);
  for (uint32_t i = 0; i < call->arguments.count; i++) {
    const Argument *argument = argument_at(routine, call, i);
    Argument size = resolve_size(graph, allocation->instance, argument->size, argument->amount);
    if ((size.size == SIZE_OF_TYPE || size.size == SIZE_MULTIPLE) &&
        size.amount == type_at(&graph->program->types, type)->size)
      return true;
  }
  return false;
}

static bool fills_allocation(const Graph *graph, const Allocation *allocation, TypeId type) {
  return is_record_kind(kind_at(&graph->program->types, type)) &&
         is_sized_for(graph, allocation, type);
}

/* What follows an open array of pointers is more of its elements. */
static int64_t room_taken(const Layout *layout) {
  return layout_has_open_cells(layout) ? UNBOUNDED : layout->size;
}

/* Keeps the uses that lie one after another, as a header and its payload do. */
static uint32_t choose_parts(Search *search, const Allocation *allocation, Member *parts) {
  vec_sort(&search->found, compare_uses);
  uint32_t count = 0;
  const Use *unplaced = NULL;
  int64_t end = 0;
  int best_rank = 0;
  vec_each (use, &search->found) {
    if (use->offset == UNKNOWN_OFFSET) unplaced = use;
    if (use->offset < end || count == MAX_PARTS) continue;
    if (count && (use->type == parts[count - 1].type ||
                  (fills_allocation(search->graph, allocation, parts[count - 1].type) &&
                   !fills_allocation(search->graph, allocation, use->type)))) {
      search->repeats = true;
      continue;
    }
    /* Far away, more types are a sign of a shared variable rather than of more parts. */
    if (count && use->rank < 4) continue;
    parts[count++] = (Member){use->offset, .type = use->type};
    end = use->offset + room_taken(memory_layout(&search->graph->memory, use->type));
    if (use->rank > best_rank) best_rank = use->rank;
  }
  if (!unplaced || unplaced->rank <= best_rank) return count;
  parts[0] = (Member){.type = unplaced->type};
  return 1;
}

static bool ends_in_open_array(const Layout *layout) {
  vec_each (array, &layout->arrays)
    if (array->size == UNBOUNDED) return true;
  return false;
}

static TypeId choose_type(Search *search, const Allocation *allocation) {
  TypeTable *types = &search->graph->program->types;
  Member parts[MAX_PARTS + 1];
  uint32_t count = choose_parts(search, allocation, parts);
  if (count == 0) return VOID_TYPE;
  Member *last = &parts[count - 1];
  const Layout *layout = memory_layout(&search->graph->memory, last->type);
  bool has_payload = layout->is_open && !search->repeats && !ends_in_open_array(layout) &&
                     !is_sized_for(search->graph, allocation, last->type);
  if (has_payload)
    parts[count++] = (Member){last->offset + layout->size,
                              .type = type_table_array_of(types, type_table_byte(types))};
  else if (count == 1 && last->offset == 0)
    return last->type;
  else if (!ends_in_open_array(layout))
    last->type = type_table_array_of(types, last->type);
  return type_table_compose(types, parts, count);
}

/* Whether the layout has the record, but not certainly where it is used. A cast would move it. */
static bool is_misplaced(const Layout *layout, Use use, TypeId record) {
  uint32_t slot = use.offset == UNKNOWN_OFFSET ? NO_ID : layout_slot_at(layout, use.offset);
  if (slot != NO_ID && layout_has_part(layout, layout->slots.items[slot].offset, record))
    return false;
  vec_each (part, &layout->parts)
    if (part->type == record) return true;
  return false;
}

/* An allocator that is not copied for each call gives all its callers one object. */
static bool is_mixed(const Search *search, TypeId chosen) {
  const Layout *layout = memory_layout(&search->graph->memory, chosen);
  vec_each (use, &search->records)
    if (is_misplaced(layout, *use, without_arrays(&search->graph->program->types, use->type)))
      return true;
  return search->is_shared;
}

/* Other code may reach a pool's block through the pool, whose records live in shared storage. */
static void connect_to_pool(Graph *graph, const Allocation *block, Cause cause) {
  if (!graph->memory.uses_types) return;
  add_wire(graph, block->pointer, (Step){.kind = STEP_POOLED}, cause);
  add_wire(graph, block->carved, (Step){.kind = STEP_SPILL}, cause);
  add_wire(graph, block->carved, (Step){.kind = STEP_FILL}, cause);
}

static void place_allocation(Graph *graph, uint32_t id) {
  const Allocation *allocation = &graph->allocations.items[id];
  Cause cause = {CAUSE_ALLOCATION, allocation->instance, allocation->call};
  NodeId first = add_object(graph, (Object){.kind = OBJECT_OF_ALLOCATION, .owner = id},
                            allocation->type, OBJECT_HEAP);
  add_address(graph, allocation->pointer, first, cause);
  if (!allocation->is_pooled) return;
  if (allocation->type == VOID_TYPE)
    add_copy(graph, allocation->pointer, allocation->carved, cause);
  else
    connect_to_pool(graph, allocation, cause);
}

/* Follows the address of a variable into the copies of wrappers that it is passed to. */
static void find_outputs(Search *search, NodeId variable, NodeId pointer, unsigned steps_left) {
  const Graph *graph = search->graph;
  if (group_size(search->uses, pointer) > MAX_OUTPUT_STEPS) return;
  group_each (index, search->uses, pointer) {
    const Statement *use = &graph->system.statements.items[*index];
    const Step *step = step_of(graph, use);
    if (use->kind == STATEMENT_STORE && use->to == pointer && step->kind == STEP_WRITE &&
        graph->instances.items[graph->causes.items[*index].instance].parent != NO_ID)
      map_put(&search->outputs, *index, variable);
    else if (steps_left && (use->kind == STATEMENT_COPY || step->kind == STEP_CAST) &&
             use->to != pointer)
      find_outputs(search, variable, use->to, steps_left - 1);
  }
}

static void find_all_outputs(Search *search) {
  const Graph *graph = search->graph;
  vec_each (statement, &graph->system.statements) {
    const Position *position = memory_position(&graph->memory, statement->from);
    if (statement->kind == STATEMENT_ADDRESS && position->kind == POSITION_SLOT &&
        kind_at(&graph->program->types, position->layout->type) == TYPE_POINTER)
      find_outputs(search, statement->from, statement->to, MAX_OUTPUT_STEPS);
  }
}

void type_allocations(Graph *graph, const Groups *uses) {
  uint32_t node_count = system_node_count(&graph->system);
  Search search = {
      .graph = graph, .uses = uses, .visited_by = alloc_ones(node_count, sizeof(uint32_t))};
  vec_each (pair, &graph->guessed_results)
    groups_add(&search.guessed_results, pair->key, pair->value);
  groups_seal(&search.guessed_results, node_count);
  find_all_outputs(&search);
  for (; search.allocation < graph->allocations.count; search.allocation++) {
    Allocation *allocation = &graph->allocations.items[search.allocation];
    find_uses(&search, allocation);
    allocation->type = choose_type(&search, allocation);
    allocation->is_mixed = is_mixed(&search, allocation->type);
    place_allocation(graph, search.allocation);
  }
  groups_free(&search.guessed_results);
  map_free(&search.outputs);
  free(search.visited_by);
  vec_free(&search.visits);
  vec_free(&search.found);
  vec_free(&search.records);
}

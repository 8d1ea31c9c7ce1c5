/* The walk back from a pointer. It stays with values that the statements show, so it passes neither
 * through memory nor through an untyped variable that several types share. */
#include "analysis/link/anchors.h"

enum { MAX_STEPS = 32 };

/* How far the walk has come: the bytes in question start `offset` after where `node` points. */
typedef struct {
  NodeId node;
  int64_t offset;
  int64_t slack; /* How much further on they may start, as elements are folded. */
  int64_t stride;
  int64_t lead; /* The part of `offset` that was added before any unknown step. */
  bool is_cast, is_untyped, is_number;
  bool is_adrift; /* They are at an unknown byte of a record, so what that was cast from is moot. */
} Trail;

typedef struct {
  const Definitions *definitions;
  Graph *graph;
  const TypeTable *types;
  int64_t size;
  Anchors *anchors;
  Trail seen[MAX_STEPS];
  uint32_t steps;
} Walk;

Definitions *definitions_new(Graph *graph, const Provenance *provenance) {
  Definitions *definitions = alloc_zeroed(1, sizeof *definitions);
  *definitions = (Definitions){graph, provenance, .node_count = system_node_count(&graph->system)};
  if (!graph->memory.uses_fields) return definitions;
  vec_append(&definitions->statements, graph->system.statements.items,
             graph->system.statements.count);
  definitions->first = alloc_ones(definitions->node_count, sizeof(uint32_t));
  definitions->next = alloc_ones(definitions->statements.count, sizeof(uint32_t));
  for (uint32_t i = 0; i < definitions->statements.count; i++) {
    const Statement *statement = &definitions->statements.items[i];
    if (statement->kind == STATEMENT_STORE || statement->kind == STATEMENT_WIRE) continue;
    definitions->next[i] = definitions->first[statement->to];
    definitions->first[statement->to] = i;
  }
  return definitions;
}

void definitions_free(Definitions *definitions) {
  vec_free(&definitions->statements);
  free(definitions->first);
  free(definitions->next);
  free(definitions);
}

static const Array *outer_array(const Layout *layout, int64_t offset) {
  vec_each (array, &layout->arrays)
    if (array_holds(array, offset)) return array;
  return NULL;
}

int64_t array_end(const Layout *layout, int64_t offset) {
  const Array *array = outer_array(layout, offset);
  return array ? array->offset + array->size : offset;
}

/* Of the innermost array that an offset is in. */
static int64_t element_size(const Layout *layout, int64_t offset) {
  int64_t size = 1;
  vec_each (array, &layout->arrays)
    if (array_holds(array, offset) && array->stride > 0) size = array->stride;
  return size;
}

/* How far the elements at an offset spread. In a union, they may be those of any of its arrays. */
static int64_t elements_extent(const Layout *layout, int64_t offset) {
  int64_t extent = 0;
  vec_each (array, &layout->arrays) {
    int64_t size = array->size == UNBOUNDED ? array->stride : array->size;
    if (array_holds(array, offset) && array->stride > 1 && size > extent) extent = size;
  }
  return extent;
}

static Anchor anchor_at(const Walk *walk, Trail trail, TypeId type) {
  Anchor anchor = {trail.node, .type = type, .end = UNBOUNDED, .is_cast = trail.is_cast,
                   .stride = trail.stride};
  int64_t size = type_at(walk->types, type)->size;
  bool is_whole_step =
      size && trail.stride % size == 0 && is_record_kind(kind_at(walk->types, type));
  if (trail.stride && !is_whole_step) return anchor;
  anchor.stride = 0;
  anchor.start = trail.offset;
  anchor.end = trail.offset + trail.slack + walk->size;
  anchor.is_exact = trail.slack == 0;
  return anchor;
}

static bool is_pointer_over_bytes(const Layout *layout, int64_t offset) {
  const Array *array = outer_array(layout, offset);
  uint32_t slot = array && array->stride == 1 ? layout_slot_at(layout, offset) : NO_ID;
  return slot != NO_ID && array->size <= layout->size &&
         layout->slots.items[slot].kind == LEAF_CELL;
}

/* A member that only shares its bytes with an array, in a union or by starting with it. */
static bool is_beside_array(Walk *walk, const Array *array, int64_t offset, TypeId member) {
  TypeKind kind = kind_at(walk->types, member);
  if (member == VOID_TYPE || kind == TYPE_ARRAY) return false;
  if (is_carrier_kind(kind)) return array->kind != ARRAY_FOLDED && array->stride > 1;
  if (!is_record_kind(kind) || array->offset != offset) return false;
  const Array *own = outer_array(memory_layout(&walk->graph->memory, member), 0);
  return own ? own->stride == array->stride : array->kind != ARRAY_FOLDED;
}

/* Whether a cast and a known step lead out of the element that a subscript chose. */
static bool leaves_element(const Walk *walk, const Trail *trail) {
  return trail->is_cast && trail->stride > 1 && walk->size != UNBOUNDED &&
         (trail->offset < 0 || trail->offset >= trail->stride);
}

/* From the first or the last element, such a step reaches the members beside the array. */
static void add_neighbours(Walk *walk, Trail trail, Anchor record, int64_t offset, int64_t extent) {
  if (extent > trail.stride) trail.slack += extent - trail.stride;
  trail.offset += offset;
  trail.stride = 0;
  Anchor anchor = anchor_at(walk, trail, record.type);
  anchor.is_object = record.is_object;
  vec_push(walk->anchors, anchor);
}

/* Goes from a pointer to a member, to one to its record. C keeps a pointer into an array within it,
 * so only a known step is followed out of one. False when the walk should end here. */
static bool leave_member(Walk *walk, Trail *trail, Anchor record, int64_t offset, TypeId member) {
  const Layout *layout = memory_layout(&walk->graph->memory, record.type);
  const Array *array = is_pointer_over_bytes(layout, offset) ? NULL : outer_array(layout, offset);
  if (array && trail->stride && is_beside_array(walk, array, offset, member)) array = NULL;
  int64_t element = element_size(layout, offset), room = 0;
  /* What is left of the element, or of an array of bytes. */
  if (array) room = array->stride == 1 ? array->size : element - (offset - array->offset) % element;
  bool stays = array && (trail->stride || walk->size == UNBOUNDED ||
                         (trail->offset >= 0 && trail->offset + walk->size <= room));
  bool is_exact = !trail->stride && trail->slack == 0;
  int64_t extent = array ? elements_extent(layout, offset) : 0;
  bool has_elements = extent > 0;
  if (has_elements && extent < layout->size && leaves_element(walk, trail))
    add_neighbours(walk, *trail, record, offset, extent);
  trail->offset += offset;
  if (has_elements && !stays && extent < layout->size) trail->slack += extent - element;
  Anchor anchor = anchor_at(walk, *trail, record.type);
  anchor.is_object = record.is_object;
  if (stays && (!is_exact || walk->size == UNBOUNDED)) {
    anchor.start = is_exact ? anchor.start : array->offset;
    anchor.end = array->offset + array->size;
  }
  vec_push(walk->anchors, anchor);
  return !stays || (is_exact && walk->size != UNBOUNDED);
}

static void leave_object(Walk *walk, Trail trail, NodeId place) {
  const Position *position = memory_position(&walk->graph->memory, place);
  if (position->kind != POSITION_SLOT ||
      (position->lifetime == OBJECT_HEAP && (trail.stride || walk->size == UNBOUNDED)))
    return;
  trail.node = place - position->index;
  leave_member(walk, &trail, (Anchor){.is_object = true, .type = position->layout->type},
               position->layout->slots.items[position->index].offset, VOID_TYPE);
}

static bool is_temporary(const Walk *walk, uint32_t index) {
  Cause cause = walk->graph->causes.items[index];
  if (cause.kind != CAUSE_OPERATION) return false;
  const Routine *routine = routine_of(walk->graph, cause.instance);
  return node_at(routine, operation_at(routine, cause.index)->to)->kind == NODE_TEMPORARY;
}

/* `header + 1` has the header's type, but what it points to has not. */
static bool is_payload(const Walk *walk, const Trail *trail, const Step *cast, TypeId header) {
  uint32_t index = walk->definitions->first[trail->node];
  if (index == NO_ID) return false;
  const Step *step = step_of(walk->graph, &walk->definitions->statements.items[index]);
  return step->kind == STEP_OFFSET && step->amount == type_at(walk->types, header)->size &&
         ((cast->type == VOID_TYPE && !trail->is_number) || is_temporary(walk, index));
}

/* False when the bytes are known to be within what was cast, so that there is no more to learn. */
static bool leave_cast(Walk *walk, Trail *trail, const Step *cast) {
  TypeId type = completed(walk->types, cast->leaf);
  trail->is_cast = true;
  trail->is_untyped = is_untyped_kind(kind_at(walk->types, type));
  const Layout *layout = memory_layout(&walk->graph->memory, type);
  if (trail->is_adrift || (trail->stride && layout->has_cells && trail->lead >= layout->size &&
                           is_record_kind(kind_at(walk->types, type))))
    return false;
  if (!layout->has_cells || is_payload(walk, trail, cast, type)) return true;
  trail->is_adrift = trail->stride == 1 && is_record_kind(kind_at(walk->types, type));
  Anchor anchor = anchor_at(walk, *trail, type);
  vec_push(walk->anchors, anchor);
  return !is_record_kind(kind_at(walk->types, type)) || anchor.start < 0 ||
         trail->stride == walk->types->pointer_size ||
         (anchor.end > layout->size && walk->size != UNBOUNDED);
}

static void move_by_steps(Trail *trail, int64_t stride) {
  int64_t common = stride ? llabs(stride) : 1;
  for (int64_t rest = trail->stride; rest;) {
    int64_t next = common % rest;
    common = rest;
    rest = next;
  }
  trail->stride = common;
  trail->lead = 0;
}

static bool leave_shift(Walk *walk, Trail *trail, const Step *step) {
  switch (step->kind) {
  case STEP_CAST: return leave_cast(walk, trail, step);
  case STEP_MEMBER:
    trail->is_untyped = false;
    /* To step from one pointer to the member beside it is to use the record as an array. */
    trail->is_cast |=
        is_carrier_kind(kind_at(walk->types, step->leaf)) && (trail->stride || trail->offset);
    return leave_member(walk, trail, (Anchor){.type = step->type}, step->amount, step->leaf);
  case STEP_TO_WORD: trail->is_number = true; return true;
  case STEP_OFFSET:
    trail->offset += step->amount;
    trail->lead += step->amount;
    return true;
  case STEP_INDEX:
  case STEP_ANYWHERE: move_by_steps(trail, step->amount); return true;
  default: return step->kind == STEP_TAG || step->kind == STEP_FROM_WORD;
  }
}

static bool is_shared(const Walk *walk, Trail trail) {
  const Definitions *definitions = walk->definitions;
  uint32_t first = definitions->first[trail.node];
  if (first == NO_ID || definitions->next[first] == NO_ID ||
      definitions->provenance[trail.node].type != NO_ID)
    return false;
  return trail.is_untyped || walk->graph->causes.items[first].kind != CAUSE_OPERATION ||
         walk->graph->system.positions.items[trail.node] != POSITION_NONE;
}

/* False if the node has been walked from like this. A loop that moves it may move it anywhere. */
static bool enter(Walk *walk, Trail *trail) {
  for (uint32_t i = 0; i < walk->steps; i++) {
    const Trail *seen = &walk->seen[i];
    if (seen->node != trail->node) continue;
    if (seen->offset != trail->offset) move_by_steps(trail, seen->offset - trail->offset);
    if (seen->stride == trail->stride) return false;
  }
  if (walk->steps == MAX_STEPS) return false;
  walk->seen[walk->steps++] = *trail;
  return true;
}

/* What an allocator took its block from says nothing of the block. */
static bool leaves_allocator(const Walk *walk, const Statement *statement) {
  uint32_t index = walk->definitions->first[statement->from];
  Cause cause = index == NO_ID ? MEMORY_CAUSE : walk->graph->causes.items[index];
  if (cause.instance == NO_ID) return false;
  const Routine *routine = routine_of(walk->graph, cause.instance);
  return routine->returns_fresh && !is_model(routine) &&
         statement->from == node_of(walk->graph, cause.instance, RESULT_NODE);
}

static void walk_back(Walk *walk, Trail trail) {
  const Definitions *definitions = walk->definitions;
  if (trail.node >= definitions->node_count || is_shared(walk, trail) || !enter(walk, &trail))
    return;
  for (uint32_t i = definitions->first[trail.node]; i != NO_ID && walk->steps < MAX_STEPS;
       i = definitions->next[i]) {
    const Statement *statement = &definitions->statements.items[i];
    Trail further = trail;
    further.node = statement->from;
    if (statement->kind == STATEMENT_ADDRESS)
      leave_object(walk, trail, statement->from);
    else if ((statement->kind == STATEMENT_COPY &&
              !(trail.is_untyped && leaves_allocator(walk, statement))) ||
             (statement->kind == STATEMENT_SHIFT &&
              leave_shift(walk, &further, step_of(walk->graph, statement))))
      walk_back(walk, further);
  }
}

void find_anchors(const Definitions *definitions, NodeId pointer, int64_t offset, int64_t size,
                  Anchors *anchors) {
  Walk walk;
  walk.definitions = definitions;
  walk.graph = definitions->graph;
  walk.types = &definitions->graph->program->types;
  walk.size = size;
  walk.anchors = anchors;
  walk.steps = anchors->count = 0;
  walk_back(&walk, (Trail){.node = pointer, .offset = offset});
}

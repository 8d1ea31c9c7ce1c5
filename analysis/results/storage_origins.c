/* A pointer into shared storage has lost track of its object. The objects that it can mean are
 * found again here, so that the report can name them. */
#include "analysis/results/reporter.h"

/* In a larger program, a long list of origins is mostly chance, and takes quadratic time. */
enum { MAX_ORIGINS = 32, FEW_OBJECTS = 256 };

typedef struct {
  Graph *graph;
  const Solution *solution;
  NodeId first, end; /* The places of shared storage. */
  IdVec *origins;    /* For each of them; more than the limit means too many to list. */
  uint32_t limit;
  Groups successors;
  Map seen;
  IdVec pending, places, targets;
} Tracker;

static bool is_storage(const Tracker *tracker, NodeId node) {
  return node >= tracker->first && node < tracker->end;
}

static void add_origin(Tracker *tracker, uint32_t place, NodeId object) {
  IdVec *origins = &tracker->origins[place];
  if (origins->count > tracker->limit) return;
  vec_each (known, origins)
    if (*known == object) return;
  vec_push(origins, object);
  vec_push(&tracker->pending, place);
}

static void track_shift(Tracker *tracker, SetId from, StepId step) {
  const Memory *memory = &tracker->graph->memory;
  solution_nodes(tracker->solution, from, &tracker->places);
  bool is_full = false;
  vec_each (place, &tracker->places) {
    const Position *position = memory_position(memory, *place);
    if (is_full && !is_storage(tracker, *place)) continue;
    tracker->targets.count = 0;
    system_step(&tracker->graph->system, *place, step, &tracker->targets);
    vec_each (target, &tracker->targets) {
      if (!is_storage(tracker, *target) || *target == *place) continue;
      if (is_storage(tracker, *place))
        groups_add(&tracker->successors, *place - tracker->first, *target - tracker->first);
      if (!position->layout && position->kind != POSITION_FUNCTION) continue;
      add_origin(tracker, *target - tracker->first,
                 *place - (position->layout ? position->index : 0));
      is_full = tracker->origins[*target - tracker->first].count > tracker->limit;
    }
  }
}

static void track_shifts(Tracker *tracker, SetId storage) {
  const Solution *solution = tracker->solution;
  vec_each (statement, &tracker->graph->system.statements) {
    StepKind kind = tracker->graph->memory.steps.items[statement->step].kind;
    bool selects =
        kind == STEP_CAST || kind == STEP_CONTAINER || kind == STEP_MEMBER || kind == STEP_FORGET;
    if (statement->kind != STATEMENT_SHIFT ||
        set_intersection(solution->pool, set_at(solution, statement->to), storage) == SET_EMPTY)
      continue;
    SetId from = set_at(solution, statement->from),
          shared = set_intersection(solution->pool, from, storage);
    if (map_add(&tracker->seen, pair_key(selects ? from : shared, statement->step)))
      track_shift(tracker, selects ? from : shared, statement->step);
  }
}

static void spread_origins(Tracker *tracker) {
  groups_seal(&tracker->successors, tracker->end - tracker->first);
  while (tracker->pending.count) {
    uint32_t place = vec_pop(&tracker->pending);
    group_each (next, &tracker->successors, place)
      for (uint32_t i = 0; i < tracker->origins[place].count; i++)
        add_origin(tracker, *next, tracker->origins[place].items[i]);
  }
}

/* The first nodes of the objects that a node points into, ascending. */
static IdVec objects_at(const Tracker *tracker, NodeId pointer) {
  IdVec places = {0}, objects = {0};
  solution_nodes(tracker->solution, set_at(tracker->solution, pointer), &places);
  vec_each (place, &places) {
    const Position *position = memory_position(&tracker->graph->memory, *place);
    if (position->layout)
      vec_push(&objects, *place - position->index);
    else if (position->kind == POSITION_TEXT ||
             (position->kind == POSITION_FUNCTION && tracker->graph->memory.summarises_code))
      vec_push(&objects, *place);
  }
  ids_sort_unique(&objects);
  vec_free(&places);
  return objects;
}

/* An absorbed object may be meant by the place for each record, member and pointer that it has. */
static void list_absorbed(const Tracker *tracker, NodeId object, Groups *listed) {
  const Memory *memory = &tracker->graph->memory;
  const Layout *layout = memory_position(memory, object)->layout;
  if (!layout) return;
  vec_each (part, &layout->parts) groups_add(listed, part->type, object);
  vec_each (leaf, &layout->leaves) {
    if (leaf->kind != LEAF_CELL) continue;
    groups_add(listed, leaf->type, object);
    if (leaf->member != NO_ID)
      groups_add(listed, memory->storage.readable - tracker->first + leaf->member, object);
  }
}

static void list_origins(const Tracker *tracker, const IdVec *crowd, StorageOrigins *found) {
  uint32_t count = tracker->end - tracker->first,
           summary = tracker->graph->memory.storage.summary - tracker->first;
  found->is_partial = alloc_zeroed(count, sizeof *found->is_partial);
  for (uint32_t place = 0; place < count; place++) {
    const IdVec *origins = &tracker->origins[place];
    found->is_partial[place] = origins->count == 0 || origins->count > tracker->limit;
    if (origins->count > tracker->limit)
      origins = place == summary || place == VOID_TYPE ? crowd : NULL;
    for (uint32_t i = 0; origins && i < origins->count; i++)
      groups_add(&found->objects, place, origins->items[i]);
  }
  IdVec absorbed = objects_at(tracker, tracker->graph->misfits);
  vec_append(&absorbed, crowd->items, crowd->count);
  ids_sort_unique(&absorbed);
  vec_each (object, &absorbed) list_absorbed(tracker, *object, &found->objects);
  groups_seal(&found->objects, count);
  vec_free(&absorbed);
}

StorageOrigins find_storage_origins(const Reporter *reporter, SetId storage_elements) {
  const Storage *storage = &reporter->graph->memory.storage;
  uint32_t count = storage->written - storage->as_type;
  /* Taking a step only adds to what the system remembers. */
  Tracker tracker = {.graph = (Graph *)reporter->graph,
                     .solution = reporter->solution,
                     .first = storage->as_type,
                     .end = storage->written,
                     .limit =
                         reporter->graph->objects.count <= FEW_OBJECTS ? FEW_OBJECTS : MAX_ORIGINS,
                     .origins = alloc_zeroed(count, sizeof(IdVec))};
  IdVec crowd = objects_at(&tracker, reporter->graph->crowd);
  vec_each (object, &crowd) add_origin(&tracker, storage->summary - tracker.first, *object);
  track_shifts(&tracker, storage_elements);
  spread_origins(&tracker);
  StorageOrigins found = {0};
  list_origins(&tracker, &crowd, &found);
  for (uint32_t place = 0; place < count; place++) vec_free(&tracker.origins[place]);
  free(tracker.origins);
  groups_free(&tracker.successors);
  map_free(&tracker.seen);
  vec_free(&crowd);
  vec_free(&tracker.pending);
  vec_free(&tracker.places);
  vec_free(&tracker.targets);
  return found;
}

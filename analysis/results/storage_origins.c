/* A pointer into shared storage has lost track of its object. Where only a few objects can be
 * meant, they are found again here, so that the report can name them. */
#include "analysis/results/reporter.h"

enum { MAX_ORIGINS = 32 };

typedef struct {
  Graph *graph;
  const Solution *solution;
  NodeId first, end; /* The places of shared storage. */
  IdVec *origins;    /* For each of them; more than the limit means too many to list. */
  Groups successors;
  Map seen;
  IdVec pending, places, targets;
} Tracker;

static bool is_storage(const Tracker *tracker, NodeId node) {
  return node >= tracker->first && node < tracker->end;
}

static void add_origin(Tracker *tracker, uint32_t place, NodeId object) {
  IdVec *origins = &tracker->origins[place];
  if (origins->count > MAX_ORIGINS) return;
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
      if (!position->layout) continue;
      add_origin(tracker, *target - tracker->first, *place - position->index);
      is_full = tracker->origins[*target - tracker->first].count > MAX_ORIGINS;
    }
  }
}

static void track_shifts(Tracker *tracker) {
  const Solution *solution = tracker->solution;
  IdVec elements = {0};
  for (uint32_t i = 0; i < solution->node_of_element.count; i++)
    if (is_storage(tracker, solution->node_of_element.items[i])) vec_push(&elements, i);
  SetId storage = set_of(solution->pool, elements.items, elements.count);
  vec_free(&elements);
  vec_each (statement, &tracker->graph->system.statements) {
    StepKind kind = tracker->graph->memory.steps.items[statement->step].kind;
    bool selects = kind == STEP_CAST || kind == STEP_CONTAINER || kind == STEP_MEMBER;
    if (statement->kind != STATEMENT_SHIFT ||
        set_intersection(solution->pool, set_at(solution, statement->to), storage) == SET_EMPTY)
      continue;
    SetId from = set_at(solution, statement->from),
          shared = set_intersection(solution->pool, from, storage);
    if (map_add(&tracker->seen, pair_key(selects ? from : shared, statement->step)))
      track_shift(tracker, selects ? from : shared, statement->step);
  }
}

Groups find_storage_origins(const Reporter *reporter) {
  const Storage *storage = &reporter->graph->memory.storage;
  uint32_t count = storage->written - storage->as_type;
  /* Taking a step only adds to what the system remembers. */
  Tracker tracker = {.graph = (Graph *)reporter->graph,
                     .solution = reporter->solution,
                     .first = storage->as_type,
                     .end = storage->written,
                     .origins = alloc_zeroed(count, sizeof(IdVec))};
  track_shifts(&tracker);
  groups_seal(&tracker.successors, count);
  while (tracker.pending.count) {
    uint32_t place = vec_pop(&tracker.pending);
    group_each (next, &tracker.successors, place)
      for (uint32_t i = 0; i < tracker.origins[place].count; i++)
        add_origin(&tracker, *next, tracker.origins[place].items[i]);
  }
  Groups listed = {0};
  for (uint32_t place = 0; place < count; place++) {
    vec_each (object, &tracker.origins[place])
      if (tracker.origins[place].count <= MAX_ORIGINS) groups_add(&listed, place, *object);
    vec_free(&tracker.origins[place]);
  }
  groups_seal(&listed, count);
  free(tracker.origins);
  groups_free(&tracker.successors);
  map_free(&tracker.seen);
  vec_free(&tracker.pending);
  vec_free(&tracker.places);
  vec_free(&tracker.targets);
  return listed;
}

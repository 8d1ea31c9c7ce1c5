/* Shifts of large sets. Most elements are dropped, kept as they are, or led to one node. A sieve
 * remembers which, so that set operations can deal with them all at once the next time. */
#include "solver/fast/flow.h"

typedef struct {
  IdVec dropped, kept, sunk, others;
} Sorted;

static void sort_element(Flow *flow, Sieve *sieve, Sorted *sorted, uint32_t element, Span run) {
  NodeId node = flow->node_of_element.items[element];
  const Target *targets = flow->system->targets.items + run.first;
  if (run.count == 1 && targets->fixed && sieve->sunk == SET_EMPTY && sorted->sunk.count == 0)
    sieve->sink = target_node(*targets, node);
  if (run.count == 0)
    vec_push(&sorted->dropped, element);
  else if (run.count == 1 && target_node(*targets, node) == node)
    vec_push(&sorted->kept, element);
  else if (run.count == 1 && targets->fixed && target_node(*targets, node) == sieve->sink)
    vec_push(&sorted->sunk, element);
  else
    for (uint32_t i = 0; i < run.count; i++)
      vec_push(&sorted->others, flow_element(flow, target_node(targets[i], node)));
}

static void add_all(SetPool *pool, SetId *set, IdVec *elements) {
  *set = set_union(pool, *set, set_of(pool, elements->items, elements->count));
  vec_free(elements);
}

/* Gives where the elements lead that the sieve cannot hold. */
static SetId sort_elements(Flow *flow, Sieve *sieve, SetId set, StepId step) {
  IdVec elements = {0};
  Sorted sorted = {0};
  set_members(flow->pool, set, &elements);
  flow->work += elements.count;
  uint32_t last_position = NO_ID;
  Span run = {0};
  vec_each (element, &elements) {
    uint32_t position = flow->system->positions.items[flow->node_of_element.items[*element]];
    if (position != last_position)
      run = system_targets(flow->system, last_position = position, step);
    sort_element(flow, sieve, &sorted, *element, run);
  }
  vec_free(&elements);
  SetId others = SET_EMPTY;
  ids_sort_unique(&sorted.others);
  add_all(flow->pool, &others, &sorted.others);
  add_all(flow->pool, &sieve->dropped, &sorted.dropped);
  add_all(flow->pool, &sieve->kept, &sorted.kept);
  add_all(flow->pool, &sieve->sunk, &sorted.sunk);
  return others;
}

SetId flow_sift(Flow *flow, SetId set, StepId step) {
  SetPool *pool = flow->pool;
  if (step == STEP_NONE) return set;
  vec_pad(&flow->sieves, (size_t)step + 1, 0);
  Sieve *sieve = &flow->sieves.items[step];
  SetId rest = set_difference(
      pool, set_difference(pool, set_difference(pool, set, sieve->sunk), sieve->kept),
      sieve->dropped);
  SetId result = rest == SET_EMPTY ? rest : sort_elements(flow, sieve, rest, step);
  result = set_union(pool, result, set_intersection(pool, set, sieve->kept));
  if (set_intersection(pool, set, sieve->sunk) == SET_EMPTY) return result;
  uint32_t sink = flow_element(flow, sieve->sink);
  return set_union(pool, result, set_of(pool, &sink, 1));
}

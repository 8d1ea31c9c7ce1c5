/* Dijkstra's search, backwards from the goals through the facts of the solution. */
#include "solver/witness/route.h"

/* A fact that leads to a goal. The origin, where every route starts, has no node. */
typedef struct {
  Fact fact;
  uint32_t distance;
  uint32_t next; /* The waypoint that it gives by `reason`; NO_ID for a goal. */
  Reason reason;
} Waypoint;

typedef struct {
  Reasons *reasons;
  const uint8_t *costs;
  const Ledger *ledger;
  VEC(Waypoint) waypoints;
  Map waypoint_of_fact, offered;
  VEC(uint64_t) heap; /* (distance, waypoint), the least first. */
  uint32_t current;
} Search;

static void heap_push(Search *search, uint64_t key) {
  uint32_t at = vec_push(&search->heap, key);
  uint64_t *keys = search->heap.items;
  for (; at && keys[(at - 1) / 2] > key; at = (at - 1) / 2) keys[at] = keys[(at - 1) / 2];
  keys[at] = key;
}

static uint64_t heap_pop(Search *search) {
  uint64_t *keys = search->heap.items, least = keys[0], last = vec_pop(&search->heap);
  uint32_t at = 0, count = search->heap.count;
  for (uint32_t child = 1; child < count; at = child, child = 2 * at + 1) {
    child += child + 1 < count && keys[child + 1] < keys[child];
    if (keys[child] >= last) break;
    keys[at] = keys[child];
  }
  keys[at] = last;
  return least;
}

static void reach(Search *search, Waypoint waypoint) {
  uint32_t *index = map_at(&search->waypoint_of_fact, fact_key(waypoint.fact));
  if (*index == NO_ID)
    *index = vec_push(&search->waypoints, waypoint);
  else if (waypoint.distance < search->waypoints.items[*index].distance)
    search->waypoints.items[*index] = waypoint;
  else
    return;
  heap_push(search, pair_key(waypoint.distance, *index));
}

/* An access through a pointer with many targets is hard to derive, and likely to be spurious. */
static uint32_t cost_of(const Search *search, Reason reason) {
  uint32_t cost = search->costs ? search->costs[reason.statement] : 1;
  if (reason.access.node == NO_ID) return cost;
  const Solution *solution = search->reasons->solution;
  uint32_t size = set_size(solution->pool, solution->set_of_node.items[reason.access.node]);
  uint32_t bits = 32 - (uint32_t)__builtin_clz(size);
  return cost + (ledger_proof(search->ledger, reason.access) == NO_ID ? 2 * bits : bits);
}

static bool consider(void *context, Reason reason) {
  Search *search = context;
  if (reason.access.node != NO_ID && ledger_awaits(search->ledger, reason.access)) return false;
  Waypoint waypoint = {reason.carried,
                       search->waypoints.items[search->current].distance + cost_of(search, reason),
                       search->current, reason};
  uint32_t proof = ledger_proof(search->ledger, reason.carried);
  if (proof != NO_ID) {
    waypoint.fact = (Fact){NO_ID, NO_ID};
    waypoint.distance += search->ledger->proofs.items[proof].cost;
  }
  reach(search, waypoint);
  return true;
}

static void trace(const Search *search, const Waypoint *origin, Route *route) {
  const Waypoint *all = search->waypoints.items;
  for (const Waypoint *at = origin; at->next != NO_ID; at = &all[at->next]) route->count++;
  vec_reserve(route, route->count);
  uint32_t left = route->count;
  for (const Waypoint *at = origin; left; at = &all[at->next])
    route->items[--left] = (Hop){all[at->next].fact, at->reason, cost_of(search, at->reason)};
}

void route_find(Reasons *reasons, const uint8_t *costs, const Ledger *ledger, const Fact *goals,
                uint32_t count, Route *route) {
  Search search = {.reasons = reasons, .costs = costs, .ledger = ledger};
  route->count = 0;
  for (uint32_t i = 0; i < count; i++)
    if (reasons_hold(reasons, goals[i])) reach(&search, (Waypoint){goals[i], .next = NO_ID});
  while (search.heap.count && !route->count) {
    uint64_t key = heap_pop(&search);
    search.current = (uint32_t)key;
    const Waypoint *waypoint = &search.waypoints.items[search.current];
    if (waypoint->distance != key >> 32) continue;
    if (waypoint->fact.node == NO_ID)
      trace(&search, waypoint, route);
    else
      reasons_visit(reasons, waypoint->fact, &search.offered, consider, &search);
  }
  vec_free(&search.waypoints);
  map_free(&search.waypoint_of_fact);
  map_free(&search.offered);
  vec_free(&search.heap);
}

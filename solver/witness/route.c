/* Dijkstra's search, backwards from the goal.
 *
 * Where sets are large, that search would visit most of the solution. But every fact has a route,
 * so a search that has used up its effort can settle for a fact that the solver found earlier than
 * the goal, and a new one can go on from there. */
#include "solver/witness/route.h"

#include <assert.h>

enum { MOST_SWEEPS_COUNTED = 64, COST_OF_SWEEP = 12 };

/* A fact that leads to the goal. The origin, where every route starts, has no node. */
typedef struct {
  Fact fact;
  uint32_t distance;
  uint32_t next; /* The waypoint that it gives by `reason`; NO_ID for the goal. */
  Reason reason;
} Waypoint;

typedef struct {
  Inquest inquest;
  const uint8_t *costs;
  const Ledger *ledger;
  VEC(Waypoint) waypoints;
  Map waypoint_of_fact;
  uint32_t resort;       /* The waypoint to settle for, or NO_ID while none is early enough, */
  uint64_t resort_score; /* and its distance with a guess at the rest. */
  VEC(uint64_t) heap;    /* (distance, waypoint), the least first. */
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

static void weigh_resort(Search *search, uint32_t index) {
  const Waypoint *waypoint = &search->waypoints.items[index];
  Moment moment =
      waypoint->fact.node == NO_ID ? 0 : reasons_moment(search->inquest.reasons, waypoint->fact);
  uint64_t score =
      pair_key(waypoint->distance + COST_OF_SWEEP * moment_sweep(moment), (uint32_t)moment);
  if (moment >= search->inquest.deadline || score >= search->resort_score) return;
  search->resort = index;
  search->resort_score = score;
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
  weigh_resort(search, *index);
}

/* The later the solver found an access, the longer its own derivation tends to be. */
static uint32_t cost_of(const Search *search, Reason reason) {
  uint32_t cost = search->costs ? search->costs[reason.statement] : 1;
  if (reason.access.node == NO_ID) return cost;
  if (ledger_proof(search->ledger, reason.access) != NO_ID) return cost + 1;
  uint32_t sweep = moment_sweep(reasons_moment(search->inquest.reasons, reason.access));
  return cost + (sweep < MOST_SWEEPS_COUNTED ? sweep : MOST_SWEEPS_COUNTED);
}

static void consider(Search *search, uint32_t from, Reason reason) {
  Waypoint waypoint = {reason.carried, search->waypoints.items[from].distance, from, reason};
  uint32_t known = map_get(&search->waypoint_of_fact, fact_key(reason.carried));
  if (known != NO_ID && search->waypoints.items[known].distance <= waypoint.distance) return;
  waypoint.distance += cost_of(search, reason);
  uint32_t proof = ledger_proof(search->ledger, reason.carried);
  if (proof != NO_ID) {
    waypoint.fact = (Fact){NO_ID, NO_ID};
    waypoint.distance += search->ledger->proofs.items[proof].cost;
  }
  reach(search, waypoint);
}

static void trace(const Search *search, const Waypoint *origin, Route *route) {
  const Waypoint *all = search->waypoints.items;
  for (const Waypoint *at = origin; at->next != NO_ID; at = &all[at->next])
    vec_push(route, (Hop){0});
  uint32_t end = route->count;
  for (const Waypoint *at = origin; at->next != NO_ID; at = &all[at->next])
    route->items[--end] = (Hop){all[at->next].fact, at->reason, cost_of(search, at->reason)};
}

/* Gives the origin once the cheapest route to it is known, or else NULL. */
static const Waypoint *explore(Search *search, uint64_t effort, bool needs_resort) {
  while (search->inquest.work < effort || (needs_resort && search->resort == NO_ID)) {
    assert(search->heap.count); /* The history promises a route. */
    uint64_t key = heap_pop(search);
    const Waypoint *waypoint = &search->waypoints.items[(uint32_t)key];
    if (waypoint->distance != key >> 32) continue;
    if (waypoint->fact.node == NO_ID) return waypoint;
    inquest_ask(&search->inquest, waypoint->fact);
    vec_each (reason, &search->inquest.found) consider(search, (uint32_t)key, *reason);
  }
  return NULL;
}

static Search search_new(const Planner *planner, Fact goal, Moment deadline) {
  Search search = {.inquest = {planner->reasons, .deadline = deadline},
                   .costs = planner->costs,
                   .ledger = planner->ledger,
                   .resort = NO_ID,
                   .resort_score = UINT64_MAX};
  reach(&search, (Waypoint){goal, .next = NO_ID});
  return search;
}

static void search_free(Search *search) {
  inquest_free(&search->inquest);
  vec_free(&search->waypoints);
  map_free(&search->waypoint_of_fact);
  vec_free(&search->heap);
}

bool route_find_cheapest(const Planner *planner, Fact goal, Route *route) {
  Search search = search_new(planner, goal, UINT64_MAX);
  const Waypoint *origin = explore(&search, planner->effort, false);
  if (origin) trace(&search, origin, route);
  search_free(&search);
  return origin != NULL;
}

void route_find(const Planner *planner, Fact goal, Route *route) {
  while (goal.node != NO_ID) {
    Search search = search_new(planner, goal, reasons_moment(planner->reasons, goal));
    const Waypoint *end = explore(&search, planner->effort, true);
    if (!end) end = &search.waypoints.items[search.resort];
    trace(&search, end, route);
    goal = end->fact;
    search_free(&search);
  }
}

/* A fact is derived when its node is needed or its target is tracked. A needed node makes its
 * sources needed. One in memory also has its region tracked: following the region's addresses
 * forwards finds the stores that write to it, without looking at any other store. */
#include "solver/demand/demand.h"

#include "solver/groups.h"
#include "solver/solution.h"

typedef struct {
  uint32_t item, next;
} Link;

/* The heads of lists in `links`, which end at 0. */
typedef struct {
  uint32_t targets;
  uint32_t sources, sinks; /* Along the edges that loads, stores and wires have made. */
  uint32_t pointers; /* Of the region that the node stands for: the facts with such targets. */
  bool is_needed, is_tracked;
} Entry;

typedef struct {
  NodeId node, target;
} Pair;

struct Demand {
  System *system;
  const uint32_t *regions;
  Groups definitions; /* By node: the statements that assign to it by name. */
  Groups readers;     /* By node: those that have it on their right, but for addresses. */
  Groups stores;      /* By node: the stores through it. */
  Groups openers;     /* By region: the statements that take an address in it or wire from it. */
  Entry *entries;
  VEC(Link) links;
  VEC(Pair) facts;
  Map known_facts, known_edges;
  IdVec new_facts, new_needs, new_tracks, stepped;
  uint64_t work, budget;
  bool is_open;
};

#define link_each(value, demand, first)                                                            \
  for (uint32_t at_ = (first), (value); at_ && ((value) = (demand)->links.items[at_].item, true);  \
       at_ = (demand)->links.items[at_].next)

static void link_add(Demand *demand, uint32_t *first, uint32_t value) {
  *first = vec_push(&demand->links, (Link){value, *first});
}

static const Statement *statement_at(const Demand *demand, uint32_t index) {
  return &demand->system->statements.items[index];
}

/* NULL for a node in no region, and for an open one. */
static Entry *region_of(const Demand *demand, NodeId node) {
  return demand->regions[node] < REGION_OPEN ? &demand->entries[demand->regions[node]] : NULL;
}

static bool is_tracked(const Demand *demand, NodeId target) {
  const Entry *region = region_of(demand, target);
  return region && region->is_tracked;
}

static void track(Demand *demand, NodeId node) {
  demand->is_open |= demand->regions[node] == REGION_OPEN;
  Entry *region = region_of(demand, node);
  if (!region || region->is_tracked) return;
  region->is_tracked = true;
  vec_push(&demand->new_tracks, demand->regions[node]);
}

static void need(Demand *demand, NodeId node) {
  demand->work++;
  if (demand->entries[node].is_needed) return;
  demand->entries[node].is_needed = true;
  vec_push(&demand->new_needs, node);
  track(demand, node);
}

static void offer(Demand *demand, NodeId node, NodeId target) {
  demand->work++;
  if (!(demand->entries[node].is_needed || is_tracked(demand, target)) ||
      !map_add(&demand->known_facts, pair_key(node, target)))
    return;
  uint32_t fact = vec_push(&demand->facts, (Pair){node, target});
  vec_push(&demand->new_facts, fact);
  link_add(demand, &demand->entries[node].targets, target);
  Entry *region = region_of(demand, target);
  if (region) link_add(demand, &region->pointers, fact);
}

static void pull(Demand *demand, NodeId from, NodeId to) {
  if (demand->entries[to].is_needed) need(demand, from);
  link_each (target, demand, demand->entries[from].targets) offer(demand, to, target);
}

static void add_edge(Demand *demand, NodeId from, NodeId to) {
  demand->work++;
  if (!map_add(&demand->known_edges, pair_key(from, to))) return;
  link_add(demand, &demand->entries[from].sinks, to);
  link_add(demand, &demand->entries[to].sources, from);
  pull(demand, from, to);
}

/* Applies a shift, load, store or wire to one target of its pointer. */
static void take_step(Demand *demand, const Statement *statement, NodeId start) {
  demand->stepped.count = 0;
  system_step(demand->system, start, statement->step, &demand->stepped);
  const NodeId *x = demand->stepped.items;
  for (uint32_t i = 0; i < demand->stepped.count; i++) {
    if (statement->kind == STATEMENT_SHIFT) offer(demand, statement->to, x[i]);
    if (statement->kind == STATEMENT_LOAD) add_edge(demand, x[i], statement->to);
    if (statement->kind == STATEMENT_STORE) add_edge(demand, statement->from, x[i]);
    if (statement->kind == STATEMENT_WIRE && i % 2) add_edge(demand, x[i - 1], x[i]);
  }
}

static void process_need(Demand *demand, NodeId node) {
  group_each (index, &demand->definitions, node) {
    const Statement *statement = statement_at(demand, *index);
    if (statement->kind == STATEMENT_ADDRESS) {
      offer(demand, node, statement->from);
    } else if (statement->kind == STATEMENT_COPY) {
      pull(demand, statement->from, node);
    } else {
      need(demand, statement->from);
      link_each (start, demand, demand->entries[statement->from].targets)
        take_step(demand, statement, start);
    }
  }
  link_each (source, demand, demand->entries[node].sources) pull(demand, source, node);
}

/* Facts that were found for needed nodes alone must now be passed on to all others. */
static void process_track(Demand *demand, NodeId region) {
  link_each (fact, demand, demand->entries[region].pointers) vec_push(&demand->new_facts, fact);
  group_each (index, &demand->openers, region) {
    const Statement *statement = statement_at(demand, *index);
    if (statement->kind == STATEMENT_ADDRESS)
      offer(demand, statement->to, statement->from);
    else
      need(demand, statement->from);
  }
}

/* To follow a tracked address, a store of it needs its pointer, and a cell with it its loads. */
static void process_fact(Demand *demand, Pair fact) {
  bool tracked = is_tracked(demand, fact.target);
  if (tracked) track(demand, fact.node);
  group_each (index, &demand->readers, fact.node) {
    const Statement *statement = statement_at(demand, *index);
    if (statement->kind == STATEMENT_COPY)
      offer(demand, statement->to, fact.target);
    else if (statement->kind != STATEMENT_STORE)
      take_step(demand, statement, fact.target);
    else if (tracked)
      need(demand, statement->to);
  }
  group_each (index, &demand->stores, fact.node)
    take_step(demand, statement_at(demand, *index), fact.target);
  link_each (sink, demand, demand->entries[fact.node].sinks) offer(demand, sink, fact.target);
}

/* Needs go first: they are cheap, and the soonest to show that the demand is hopeless. */
static bool run(Demand *demand) {
  while (!demand->is_open && demand->work <= demand->budget) {
    if (demand->new_needs.count)
      process_need(demand, vec_pop(&demand->new_needs));
    else if (demand->new_tracks.count)
      process_track(demand, vec_pop(&demand->new_tracks));
    else if (demand->new_facts.count)
      process_fact(demand, demand->facts.items[vec_pop(&demand->new_facts)]);
    else
      return true;
  }
  return false;
}

bool demand_set(Demand *demand, NodeId node) {
  need(demand, node);
  return run(demand);
}

bool demand_pointers_to(Demand *demand, NodeId node) {
  track(demand, node);
  return run(demand);
}

void demand_targets(const Demand *demand, NodeId node, IdVec *targets) {
  targets->count = 0;
  link_each (target, demand, demand->entries[node].targets) vec_push(targets, target);
}

void demand_solution(const Demand *demand, Solution *solution) {
  uint32_t count = system_node_count(demand->system);
  uint32_t *list_of_node = alloc_ones(count, sizeof *list_of_node);
  VEC(IdVec) lists = {0};
  for (NodeId node = 0; node < count; node++) {
    if (!demand->entries[node].targets) continue;
    list_of_node[node] = vec_push(&lists, (IdVec){0});
    demand_targets(demand, node, &vec_last(&lists));
  }
  *solution = (Solution){0};
  solution_from_lists(solution, count, lists.items, lists.count, list_of_node);
  solution_count(solution, "nodes (n)", count);
  solution_count(solution, "nodes solved on demand", lists.count);
  solution_count(solution, "facts found on demand", demand->facts.count);
  vec_free(&lists);
  free(list_of_node);
}

static NodeId node_read(const Statement *statement) {
  return statement->kind == STATEMENT_ADDRESS ? NO_ID : statement->from;
}

static NodeId node_stored_through(const Statement *statement) {
  return statement->kind == STATEMENT_STORE ? statement->to : NO_ID;
}

Demand *demand_new(System *system, const uint32_t *regions, uint64_t budget) {
  Demand *demand = alloc_zeroed(1, sizeof *demand);
  *demand = (Demand){.system = system,
                     .regions = regions,
                     .definitions = groups_of_statements(system, statement_defined),
                     .readers = groups_of_statements(system, node_read),
                     .stores = groups_of_statements(system, node_stored_through),
                     .entries = alloc_zeroed(system_node_count(system), sizeof(Entry)),
                     .budget = budget};
  vec_pad(&demand->links, 1, 0);
  for (uint32_t i = 0; i < system->statements.count; i++) {
    const Statement *statement = statement_at(demand, i);
    bool opens = statement->kind == STATEMENT_ADDRESS || statement->kind == STATEMENT_WIRE;
    if (opens && region_of(demand, statement->from))
      groups_add(&demand->openers, regions[statement->from], i);
  }
  groups_seal(&demand->openers, system_node_count(system));
  return demand;
}

void demand_free(Demand *demand) {
  Groups *groups[] = {&demand->definitions, &demand->readers, &demand->stores, &demand->openers};
  for (size_t i = 0; i < COUNT_OF(groups); i++) groups_free(groups[i]);
  IdVec *lists[] = {&demand->new_facts, &demand->new_needs, &demand->new_tracks, &demand->stepped};
  for (size_t i = 0; i < COUNT_OF(lists); i++) vec_free(lists[i]);
  free(demand->entries);
  vec_free(&demand->links);
  vec_free(&demand->facts);
  map_free(&demand->known_facts);
  map_free(&demand->known_edges);
  free(demand);
}

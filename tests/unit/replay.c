/* The rules of solver/system.h, applied to a plain list of facts. */
#include "tests/unit/replay.h"

typedef struct {
  VEC(Fact) facts;
  Map known;
} Store;

static void learn(Store *store, NodeId node, NodeId target) {
  if (map_add(&store->known, pair_key(node, target))) vec_push(&store->facts, (Fact){node, target});
}

static void include(Store *store, uint32_t count, NodeId from, NodeId to) {
  for (uint32_t i = 0; i < count; i++)
    if (store->facts.items[i].node == from) learn(store, to, store->facts.items[i].target);
}

static void execute(Store *store, System *system, const Statement *statement) {
  uint32_t count = store->facts.count;
  NodeId to = statement->to, from = statement->from;
  if (statement->kind == STATEMENT_ADDRESS) learn(store, to, from);
  if (statement->kind == STATEMENT_COPY) include(store, count, from, to);
  if (statement->kind == STATEMENT_ADDRESS || statement->kind == STATEMENT_COPY) return;
  IdVec x = {0};
  for (uint32_t i = 0; i < count; i++)
    if (store->facts.items[i].node == (statement->kind == STATEMENT_STORE ? to : from))
      system_step(system, store->facts.items[i].target, statement->step, &x);
  for (uint32_t i = 0; i < x.count; i++) {
    if (statement->kind == STATEMENT_SHIFT) learn(store, to, x.items[i]);
    if (statement->kind == STATEMENT_LOAD) include(store, count, x.items[i], to);
    if (statement->kind == STATEMENT_STORE) include(store, count, from, x.items[i]);
    if (statement->kind == STATEMENT_WIRE && i % 2)
      include(store, count, x.items[i - 1], x.items[i]);
  }
  vec_free(&x);
}

/* Also frees the store. */
static bool ends_with(Store *store, Fact goal) {
  bool holds = map_get(&store->known, pair_key(goal.node, goal.target)) != NO_ID;
  vec_free(&store->facts);
  map_free(&store->known);
  return holds;
}

bool witness_replays(System *system, const Witness *witness, Fact goal) {
  Store store = {0};
  vec_each (inference, witness)
    execute(&store, system, &system->statements.items[inference->statement]);
  return ends_with(&store, goal);
}

bool witness_follows(System *system, const Witness *witness) {
  for (uint32_t i = 0; i < witness->count; i++) {
    const Inference *inference = &witness->items[i];
    const uint32_t premises[] = {inference->carried, inference->access};
    Store store = {0};
    for (size_t j = 0; j < COUNT_OF(premises); j++)
      if (premises[j] < i)
        learn(&store, witness->items[premises[j]].fact.node,
              witness->items[premises[j]].fact.target);
    execute(&store, system, &system->statements.items[inference->statement]);
    if (!ends_with(&store, inference->fact)) return false;
  }
  return true;
}

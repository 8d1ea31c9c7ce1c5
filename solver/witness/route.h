/* A cheap route by which an address reaches a node. The pointers that its loads and stores go
 * through are taken on trust from the solution; witness.c derives them. */
#ifndef CPA_SOLVER_WITNESS_ROUTE_H
#define CPA_SOLVER_WITNESS_ROUTE_H

#include "solver/witness/reasons.h"

typedef struct {
  Fact fact;
  Reason reason;
  uint32_t cost;
} Hop;

/* From the goal back to an address statement, or to a fact that is already proven. */
typedef VEC(Hop) Route;

typedef struct {
  Inference inference;
  uint32_t cost; /* Of the whole route to its fact. */
} Proof;

/* The facts proven so far. */
typedef struct {
  VEC(Proof) proofs;
  Map proof_of_fact;
} Ledger;

static inline uint64_t fact_key(Fact fact) { return pair_key(fact.node, fact.target); }

/* NO_ID for a fact that is absent or not yet proven. */
static inline uint32_t ledger_proof(const Ledger *ledger, Fact fact) {
  return map_get(&ledger->proof_of_fact, fact_key(fact));
}

typedef struct {
  Reasons *reasons;
  const uint8_t *costs;
  const Ledger *ledger;
  uint64_t effort; /* How many facts a search may look at before it gives up on the cheapest. */
} Planner;

/* Both append a route to a goal that holds and is not proven. This one's accesses precede the goal.
 */
void route_find(const Planner *planner, Fact goal, Route *route);
/* This one's may be any facts. False, appending nothing, when the effort is not enough. */
bool route_find_cheapest(const Planner *planner, Fact goal, Route *route);

#endif

/* The cheapest route by which an address reaches a node. The pointers that its loads and stores go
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

/* The facts proven so far, and those that are wanted. */
typedef struct {
  VEC(Proof) proofs;
  Map proof_of_fact;
  Map wanted;
} Ledger;

static inline uint64_t fact_key(Fact fact) { return pair_key(fact.node, fact.target); }

/* NO_ID for a fact that is absent or not yet proven. */
static inline uint32_t ledger_proof(const Ledger *ledger, Fact fact) {
  return map_get(&ledger->proof_of_fact, fact_key(fact));
}

/* Whether a fact is wanted and not yet proven, so that relying on it could be circular. */
static inline bool ledger_awaits(const Ledger *ledger, Fact fact) {
  return map_get(&ledger->wanted, fact_key(fact)) != NO_ID && ledger_proof(ledger, fact) == NO_ID;
}

/* Replaces `route` with one to any of the goals, none of them proven, whose accesses are not
 * awaited. Leaves it empty when there is none. */
void route_find(Reasons *reasons, const uint8_t *costs, const Ledger *ledger, const Fact *goals,
                uint32_t count, Route *route);

#endif

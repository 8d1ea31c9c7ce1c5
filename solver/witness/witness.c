/* A fact is proven by a route whose accesses are proven in turn. Below the first route, each access
 * is one that the solver knew before the fact, so this never goes in circles. */
#include "solver/witness/witness.h"

#include <assert.h>

#include "solver/fast/fast.h"
#include "solver/witness/route.h"

/* The route to the fact asked for is the one that people read. */
enum { EFFORT_FOR_GOAL = 1 << 16, EFFORT_FOR_ACCESS = 1 << 10, EFFORT_FOR_OUTLINE = 1 << 10 };

struct Prover {
  Reasons reasons;
  const uint8_t *costs;
  Solution own; /* In place of one that came without a history. */
};

Prover *prover_new(System *system, const Solution *solution, const uint8_t *costs) {
  Prover *prover = alloc_zeroed(1, sizeof *prover);
  if (solution->history.latest.count == 0) {
    solve_fast_with_history(system, &prover->own);
    solution = &prover->own;
  }
  prover->reasons = reasons_new(system, solution);
  prover->costs = costs;
  return prover;
}

void prover_free(Prover *prover) {
  if (!prover) return;
  reasons_free(&prover->reasons);
  solution_free(&prover->own);
  free(prover);
}

bool prover_holds(const Prover *prover, Fact fact) {
  return reasons_hold(&prover->reasons, fact, UINT64_MAX);
}

static void record(Ledger *ledger, Hop hop) {
  Proof proof = {{hop.fact, hop.reason.statement, ledger_proof(ledger, hop.reason.carried),
                  ledger_proof(ledger, hop.reason.access)},
                 hop.cost};
  if (proof.inference.carried != NO_ID)
    proof.cost += ledger->proofs.items[proof.inference.carried].cost;
  map_put(&ledger->proof_of_fact, fact_key(hop.fact), vec_push(&ledger->proofs, proof));
}

/* Routes are stacked: that for an access lies on top of the hop that needs it. */
static void prove(Prover *prover, Fact goal, Ledger *ledger) {
  Route hops = {0};
  Planner planner = {&prover->reasons, prover->costs, ledger, EFFORT_FOR_GOAL};
  if (!route_find_cheapest(&planner, goal, &hops)) route_find(&planner, goal, &hops);
  planner.effort = EFFORT_FOR_ACCESS;
  while (hops.count) {
    Hop hop = vec_last(&hops);
    if (ledger_proof(ledger, hop.fact) != NO_ID)
      hops.count--;
    else if (hop.reason.access.node == NO_ID || ledger_proof(ledger, hop.reason.access) != NO_ID)
      record(ledger, vec_pop(&hops));
    else
      route_find(&planner, hop.reason.access, &hops);
  }
  vec_free(&hops);
}

/* Copies out a proof and those that it rests on. */
static void extract(const Ledger *ledger, uint32_t last, Witness *witness) {
  assert(last != NO_ID);
  uint32_t *index = alloc_ones((size_t)last + 1, sizeof *index);
  index[last] = 0;
  for (uint32_t i = last + 1; i-- > 0;) {
    const Inference *inference = &ledger->proofs.items[i].inference;
    if (index[i] == NO_ID) continue;
    if (inference->carried != NO_ID) index[inference->carried] = 0;
    if (inference->access != NO_ID) index[inference->access] = 0;
  }
  for (uint32_t i = 0; i <= last; i++) {
    if (index[i] == NO_ID) continue;
    Inference inference = ledger->proofs.items[i].inference;
    if (inference.carried != NO_ID) inference.carried = index[inference.carried];
    if (inference.access != NO_ID) inference.access = index[inference.access];
    index[i] = vec_push(witness, inference);
  }
  free(index);
}

/* NULL if none holds. */
static const Fact *earliest(const Prover *prover, const Fact *goals, uint32_t count) {
  const Fact *best = NULL;
  for (uint32_t i = 0; i < count; i++)
    if (prover_holds(prover, goals[i]) && (!best || reasons_moment(&prover->reasons, goals[i]) <
                                                        reasons_moment(&prover->reasons, *best)))
      best = &goals[i];
  return best;
}

bool prover_find(Prover *prover, const Fact *goals, uint32_t count, Witness *witness) {
  witness->count = 0;
  const Fact *goal = earliest(prover, goals, count);
  if (!goal) return false;
  Ledger ledger = {0};
  prove(prover, *goal, &ledger);
  extract(&ledger, ledger_proof(&ledger, *goal), witness);
  vec_free(&ledger.proofs);
  map_free(&ledger.proof_of_fact);
  return true;
}

bool prover_outline(Prover *prover, const Fact *goals, uint32_t count, Witness *witness) {
  witness->count = 0;
  const Fact *goal = earliest(prover, goals, count);
  if (!goal) return false;
  Route hops = {0};
  Ledger empty = {0};
  route_find(&(Planner){&prover->reasons, prover->costs, &empty, EFFORT_FOR_OUTLINE}, *goal, &hops);
  for (uint32_t carried = NO_ID; hops.count;) {
    Hop hop = vec_pop(&hops);
    uint32_t access = NO_ID;
    if (hop.reason.access.node != NO_ID)
      access = vec_push(witness, (Inference){hop.reason.access, NO_ID, NO_ID, NO_ID});
    carried = vec_push(witness, (Inference){hop.fact, hop.reason.statement, carried, access});
  }
  vec_free(&hops);
  return true;
}

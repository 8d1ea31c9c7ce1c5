/* A fact is proven by a route whose accesses are proven in turn. To keep that from going in circles
 * a route may not rely on a fact that is still awaited, and so some facts find no route at first.
 *
 * Those are tried again, and that always makes progress: of the awaited facts, the one that a naive
 * solver derives first has a route that relies on none of the others. */
#include "solver/witness/witness.h"

#include "solver/witness/route.h"

struct Prover {
  Reasons reasons;
  const uint8_t *costs;
};

/* A fact being proven, and what is left of its route. */
typedef struct {
  Fact fact;
  Route route;
} Task;

typedef struct {
  Prover *prover;
  Ledger ledger;
  VEC(Task) tasks;
  VEC(Fact) stuck;
} Work;

Prover *prover_new(System *system, const Solution *solution, const uint8_t *costs) {
  Prover prover = {reasons_new(system, solution), costs};
  return alloc_copy(&prover, 1, sizeof prover);
}

void prover_free(Prover *prover) {
  if (!prover) return;
  reasons_free(&prover->reasons);
  free(prover);
}

bool prover_holds(const Prover *prover, Fact fact) { return reasons_hold(&prover->reasons, fact); }

static bool is_proven(const Work *work, Fact fact) {
  return ledger_proof(&work->ledger, fact) != NO_ID;
}

static void want(Work *work, Task task) {
  map_add(&work->ledger.wanted, fact_key(task.fact));
  vec_push(&work->tasks, task);
}

static void record(Ledger *ledger, Hop hop) {
  Proof proof = {{hop.fact, hop.reason.statement, ledger_proof(ledger, hop.reason.carried),
                  ledger_proof(ledger, hop.reason.access)},
                 hop.cost};
  if (proof.inference.carried != NO_ID)
    proof.cost += ledger->proofs.items[proof.inference.carried].cost;
  map_put(&ledger->proof_of_fact, fact_key(hop.fact), vec_push(&ledger->proofs, proof));
}

static void take_hop(Work *work, Route *route) {
  Hop hop = vec_last(route);
  Fact access = hop.reason.access;
  if (is_proven(work, hop.fact)) {
    route->count--;
  } else if (access.node == NO_ID || is_proven(work, access)) {
    record(&work->ledger, vec_pop(route));
  } else if (ledger_awaits(&work->ledger, access)) {
    route->count = 0; /* The access is stuck, so another route is needed. */
  } else {
    want(work, (Task){.fact = access});
  }
}

static void advance(Work *work) {
  Task *task = &vec_last(&work->tasks);
  if (!is_proven(work, task->fact)) {
    if (!task->route.count)
      route_find(&work->prover->reasons, work->prover->costs, &work->ledger, &task->fact, 1,
                 &task->route);
    if (task->route.count) {
      take_hop(work, &task->route);
      return;
    }
    vec_push(&work->stuck, task->fact);
  }
  vec_free(&task->route);
  work->tasks.count--;
}

static bool prove(Work *work, Fact goal) {
  for (size_t known = 0;;) {
    while (work->tasks.count && !is_proven(work, goal)) advance(work);
    if (is_proven(work, goal)) return true;
    size_t now = (size_t)work->ledger.proofs.count + work->ledger.wanted.count;
    if (now == known) return false; /* The solution is not the least one. */
    known = now;
    while (work->stuck.count) vec_push(&work->tasks, (Task){.fact = vec_pop(&work->stuck)});
  }
}

/* Copies out the proofs that the last one rests on. */
static void extract(const Ledger *ledger, uint32_t last, Witness *witness) {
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

bool prover_find(Prover *prover, const Fact *goals, uint32_t count, Witness *witness) {
  Work work = {.prover = prover};
  Route route = {0};
  witness->count = 0;
  route_find(&prover->reasons, prover->costs, &work.ledger, goals, count, &route);
  if (route.count) {
    Fact goal = route.items[0].fact;
    want(&work, (Task){goal, route});
    if (prove(&work, goal)) extract(&work.ledger, ledger_proof(&work.ledger, goal), witness);
  }
  vec_each (task, &work.tasks) vec_free(&task->route);
  vec_free(&work.tasks);
  vec_free(&work.stuck);
  vec_free(&work.ledger.proofs);
  map_free(&work.ledger.proof_of_fact);
  map_free(&work.ledger.wanted);
  return witness->count > 0;
}

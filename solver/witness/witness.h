/* Witnesses: short derivations of single facts. They are found after solving, from the statements
 * and the solution's history, so they cost a normal run nothing. */
#ifndef CPA_SOLVER_WITNESS_WITNESS_H
#define CPA_SOLVER_WITNESS_WITNESS_H

#include "solver/solve.h"

/* `node` points to `target`. */
typedef struct {
  NodeId node, target;
} Fact;

/* One use of a statement. Its premises are earlier inferences, or NO_ID. */
typedef struct {
  Fact fact;
  uint32_t statement;
  uint32_t carried; /* Where the address was before. An address statement has none. */
  uint32_t access;  /* For a load, store or wire: what its pointer points to. */
} Inference;

/* The last inference gives the fact asked for; each other one is a premise of a later one. */
typedef VEC(Inference) Witness;

typedef struct Prover Prover;

/* A witness avoids statements with a high cost. `costs` may be NULL, which makes each cost 1.
 * The arguments must outlive the prover. A solution without a history is computed again. */
Prover *prover_new(System *system, const Solution *solution, const uint8_t *costs);
void prover_free(Prover *prover);

bool prover_holds(const Prover *prover, Fact fact);
/* Replaces `witness` with one for the goal that the solver found first. False when none holds. */
bool prover_find(Prover *prover, const Fact *goals, uint32_t count, Witness *witness);
/* The same but quicker: each access is taken on trust, as an inference with no statement. */
bool prover_outline(Prover *prover, const Fact *goals, uint32_t count, Witness *witness);

#endif

/* Finds the crowds of a system: the nodes whose sets mix very many positions. A caller that puts a
 * summary in their place, wherever they are read, gets a system that is quick to solve. */
#ifndef CPA_SOLVER_CROWDS_H
#define CPA_SOLVER_CROWDS_H

#include "solver/solve.h"

typedef struct {
  StepId summarise; /* Leads from a member of a crowd to what stands for it. */
  StepId absorb;    /* A wire that makes the stand-in do so. */
  uint32_t limit;   /* How many positions a set may mix, of those that `summarise` changes. */
} CrowdRules;

/* Solves as the fast engine does, but summarises each crowd as soon as it appears. Gives a flag for
 * each node, which the caller frees. NULL means that there is no crowd, and then the solution is
 * the system's own; otherwise it depends on the order of work, and is only a guide. */
bool *scout_for_crowds(System *system, const CrowdRules *rules, Solution *solution);

#endif

/* The default engine: the cubic engine's worklist, on whole sets instead of single edges. */
#ifndef CPA_SOLVER_FAST_FAST_H
#define CPA_SOLVER_FAST_FAST_H

#include "solver/solve.h"

void solve_fast(System *system, Solution *solution);
/* Also fills in `solution->history`. */
void solve_fast_with_history(System *system, Solution *solution);

#endif

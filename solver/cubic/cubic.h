/* The cubic engine: plain enough to check the others against. */
#ifndef CPA_SOLVER_CUBIC_CUBIC_H
#define CPA_SOLVER_CUBIC_CUBIC_H

#include "solver/solve.h"

void solve_cubic(System *system, Solution *solution);

#endif

/* The matrix engine: it resolves stores round by round, and can stop after any round. */
#ifndef CPA_SOLVER_MATRIX_MATRIX_H
#define CPA_SOLVER_MATRIX_MATRIX_H

#include "solver/solve.h"

enum { MATRIX_LIMIT_GIB = 4 };

/* Fails, before it allocates them, when its matrices would take more than the limit. */
bool solve_matrix(System *system, const SolveOptions *options, Solution *solution, Error *error);

#endif

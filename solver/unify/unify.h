/* The unification engine: coarser than the others, and nearly linear. */
#ifndef CPA_SOLVER_UNIFY_UNIFY_H
#define CPA_SOLVER_UNIFY_UNIFY_H

#include "solver/solve.h"

/* Gives the least solution in which any two sets are equal or disjoint, the nodes in a set all
 * have the same set, and a step from a set leads into just one set. */
void solve_unify(System *system, Solution *solution);

#endif

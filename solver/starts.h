/* The nodes that each step is taken from, once a system is solved. */
#ifndef CPA_SOLVER_STARTS_H
#define CPA_SOLVER_STARTS_H

#include "solver/solve.h"

/* Replaces `sets` with, for each step, all that the pointers of its statements point to. Only
 * statements whose kind is a bit of `kinds` count; a step that none has gets NO_ID. */
void step_starts(const System *system, const Solution *solution, unsigned kinds, IdVec *sets);

#endif

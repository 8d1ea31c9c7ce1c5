/* How an engine fills in a Solution. */
#ifndef CPA_SOLVER_SOLUTION_H
#define CPA_SOLVER_SOLUTION_H

#include "solver/solve.h"

/* Gives node i the set `lists[list_of_node[i]]`, or the empty one for NO_ID. Without
 * `list_of_node` it gets `lists[i]`. The lists hold nodes in any order, and are freed. */
void solution_from_lists(Solution *solution, uint32_t node_count, IdVec *lists, uint32_t list_count,
                         const uint32_t *list_of_node);

static inline void solution_count(Solution *solution, const char *name, uint64_t value) {
  vec_push(&solution->stats, (SolveCount){name, value});
}

/* Empty, but for the size of the system among its counts. */
Solution solution_new(const System *system);

#endif

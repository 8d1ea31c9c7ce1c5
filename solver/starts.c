/* Unions of the pointers' sets, by step. */
#include "solver/starts.h"

#include "solver/groups.h"

void step_starts(const System *system, const Solution *solution, unsigned kinds, IdVec *sets) {
  sets->count = 0;
  vec_each (statement, &system->statements) {
    if (!(kinds >> statement->kind & 1)) continue;
    vec_pad(sets, (size_t)statement->step + 1, 0xff);
    SetId *all = &sets->items[statement->step];
    SetId own = solution->set_of_node.items[statement_pointer(statement)];
    *all = *all == NO_ID ? own : set_union(solution->pool, *all, own);
  }
}

/* Solving on demand: only the facts that the sets of a few nodes depend on (Pavlogiannis's
 * on-demand problem). It works fact by fact, so it pays only while they are few, and gives up once
 * they are not. */
#ifndef CPA_SOLVER_DEMAND_DEMAND_H
#define CPA_SOLVER_DEMAND_DEMAND_H

#include "solver/solve.h"

/* Regions bound where steps lead. A step stays within the region of its start, except that it may
 * reach any open node, and that a wire's pairs may reach the region of the wire's own node. */
#define REGION_NONE NO_ID       /* Nothing points or leads to the node. */
#define REGION_OPEN (NO_ID - 1) /* A step from anywhere may. */

typedef struct Demand Demand;

/* `regions` has, for each node, one of the values above or any node that stands for its region. It
 * must outlive the demand. `budget` limits the work of all the calls below together. */
Demand *demand_new(System *system, const uint32_t *regions, uint64_t budget);
void demand_free(Demand *demand);

/* The first finds a node's whole set, and the second every node that points into a node's region.
 * They give false, from then on, once the budget is spent or the answer depends on an open node. */
bool demand_set(Demand *demand, NodeId node);
bool demand_pointers_to(Demand *demand, NodeId node);

/* Replaces `targets` with the node's set so far. */
void demand_targets(const Demand *demand, NodeId node, IdVec *targets);
/* The facts found so far, all of which are in the least solution. */
void demand_solution(const Demand *demand, Solution *solution);

#endif

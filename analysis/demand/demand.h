/* Parts of an analysis's solution, found on demand. What they give for the part asked for is what a
 * report on the whole solution would say. Each gives false when it would not pay. */
#ifndef CPA_ANALYSIS_DEMAND_DEMAND_H
#define CPA_ANALYSIS_DEMAND_DEMAND_H

#include "analysis/linked.h"

/* In place of `analysis_solve`: the call graph alone. A failure leaves the analysis unusable if its
 * graph was not final. */
bool analysis_demand_calls(Analysis *analysis);

/* These two need a final graph, or one that `analysis_demand_calls` has succeeded on. */

/* A made-up solution, whose report has every pointer that the real one's can have. */
void analysis_sketch(Analysis *analysis);
/* The sets of the nodes. */
bool analysis_demand_sets(Analysis *analysis, const IdVec *nodes);

/* Drops any of those solutions. */
void analysis_unsolve(Analysis *analysis);

#endif

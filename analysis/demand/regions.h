/* Where the memory model's steps can lead, in the terms of solver/demand/demand.h. */
#ifndef CPA_ANALYSIS_DEMAND_REGIONS_H
#define CPA_ANALYSIS_DEMAND_REGIONS_H

#include "analysis/link/graph.h"

/* For each node. The caller frees the array. */
uint32_t *graph_regions(const Graph *graph);

#endif

/* The inside of an analysis, for the commands that show constraints and derivations. */
#ifndef CPA_ANALYSIS_LINKED_H
#define CPA_ANALYSIS_LINKED_H

#include "analysis/link/call_graph.h"
#include "analysis/results/report_nodes.h"

struct Analysis {
  AnalysisOptions options;
  Program program;
  Hints hints;
  Graph graph;
  /* Once solved. Solving may build the graph anew. */
  Solution solution;
  CallGraph calls;
};

#endif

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
  Solution scouted; /* The fast engine's, if the search for crowds has already found it. */
  /* Once solved. Solving may build the graph anew. */
  Solution solution;
  CallGraph calls;
};

/* Fills in the solution, at least as far as the call graph is read from it. */
typedef bool Solving(Analysis *analysis, Error *error);
/* What `analysis_solve` does, with another way to solve each graph. */
bool analysis_solve_by(Analysis *analysis, Solving *solving, Error *error);
/* Whether solving is sure to keep the graph that linking built. */
bool analysis_is_final(const Analysis *analysis);

#endif

/* The inside of an analysis, for the commands that show constraints and derivations. */
#ifndef CPA_ANALYSIS_LINKED_H
#define CPA_ANALYSIS_LINKED_H

#include "analysis/link/call_graph.h"

struct Analysis {
  AnalysisOptions options;
  Program program;
  Hints hints;
  Graph graph;
  /* Once solved. Solving may build the graph anew. */
  Solution solution;
  CallGraph calls;
};

/* The nodes behind each record of a report. A record may have several, or none. */
typedef struct {
  Groups pointers, expressions;
  Groups calls;     /* The pointers that an indirect call, or a library's callback, goes through. */
  Groups objects;   /* Places. */
  Groups functions; /* Places. */
} ReportNodes;

void analysis_report_with_nodes(const Analysis *analysis, ReportScope scope, Report *report,
                                ReportNodes *nodes);
void report_nodes_free(ReportNodes *nodes);

#endif

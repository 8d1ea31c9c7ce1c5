/* Leads from a report back to the constraints that it came from. */
#ifndef CPA_ANALYSIS_RESULTS_REPORT_NODES_H
#define CPA_ANALYSIS_RESULTS_REPORT_NODES_H

#include "analysis/analysis.h"
#include "support/groups.h"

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

/* A linked program as constraint text. */
#ifndef CPA_ANALYSIS_EXPLAIN_CONSTRAINTS_H
#define CPA_ANALYSIS_EXPLAIN_CONSTRAINTS_H

#include <stdio.h>

#include "analysis/linked.h"

/* Names nodes by the ids of a report on the analysis. False, with errno set, if a write failed. */
bool analysis_print_constraints(Analysis *analysis, const Report *report, const ReportNodes *nodes,
                                FILE *out);

#endif

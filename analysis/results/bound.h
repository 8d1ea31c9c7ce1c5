/* How a report says that the solver was stopped. */
#ifndef CPA_ANALYSIS_RESULTS_BOUND_H
#define CPA_ANALYSIS_RESULTS_BOUND_H

#include "analysis/results/report.h"

/* Records the bound, and an error that makes the report incomplete. */
static inline void report_set_bound(Report *report, uint32_t bound) {
  report->complete = false;
  report->bounded = true;
  report->bound = bound;
  diagnose(&report->diagnostics, SEVERITY_ERROR, "bounded", "", 0,
           "the solver stopped after %u round%s of stores, so this is an under-approximation: "
           "some targets are missing",
           bound, bound == 1 ? "" : "s");
}

#endif

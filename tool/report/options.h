/* The options that a report was made with. */
#ifndef CPA_TOOL_REPORT_OPTIONS_H
#define CPA_TOOL_REPORT_OPTIONS_H

#include "analysis/results/report.h"

/* NULL for an option that had its default. */
const char *report_option(const Report *report, const char *name);
bool report_has_only_calls(const Report *report);

#endif

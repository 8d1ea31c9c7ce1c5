/* What a run tells its user at the end, on standard error. */
#ifndef CPA_TOOL_ANALYSE_SUMMARY_H
#define CPA_TOOL_ANALYSE_SUMMARY_H

#include "tool/pipeline.h"

/* Notes, warnings, and the functions that most need a model. */
void summary_print_remarks(const Pipeline *pipeline);
/* One line of counts. */
void summary_print_totals(const Pipeline *pipeline, bool complete);

#endif

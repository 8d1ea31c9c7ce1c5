/* The input of a command that shows results: a saved report, or else something to analyse. */
#ifndef CPA_TOOL_REPORT_LOAD_H
#define CPA_TOOL_REPORT_LOAD_H

#include "tool/output.h"
#include "tool/pipeline.h"

/* Whether the operands are one saved report, in a file or a pipe. */
bool is_saved_report(const CommandLine *line);
/* Fails if the output would overwrite the report that was read from `path`, or one of its sources.
 */
bool output_spares_report(const char *output, const char *path, const Report *report, Error *error);
/* Fills `pipeline->report`. A saved report has whatever scope it was saved with. */
bool load_report(Pipeline *pipeline, const CommandLine *line, ReportScope scope, Error *error);
/* Says so if the results are incomplete, and gives the exit status. */
int loaded_report_status(Pipeline *pipeline);

#endif

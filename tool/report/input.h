/* The input of a command that shows results: a saved report, or else something to analyse. */
#ifndef CPA_TOOL_REPORT_INPUT_H
#define CPA_TOOL_REPORT_INPUT_H

#include "tool/output.h"
#include "tool/pipeline.h"

/* Whether the operands are one saved report, in a file or a pipe. */
bool input_is_saved_report(const CommandLine *line);
/* Opens the output, unless it would replace an operand. */
bool input_open_output(const CommandLine *line, const char *path, Output *output, Error *error);
/* Fills `pipeline->report`. A saved report has whatever scope it was saved with. */
bool input_load_report(Pipeline *pipeline, const CommandLine *line, ReportScope scope,
                       Error *error);
/* Says so if the results are incomplete, and gives the exit status. */
int input_finish(Pipeline *pipeline);

#endif

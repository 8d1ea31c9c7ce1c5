/* An analysis from the command line to the report, in steps that a command can stop between.
 *
 *   Pipeline pipeline = {.settings = &settings};
 *   if (pipeline_run(&pipeline, &line.operands, &line.flags, REPORT_POINTERS, &error)) {
 *     use(&pipeline.report);
 *     status = pipeline_finish(&pipeline);
 *   }
 *   pipeline_free(&pipeline);
 */
#ifndef CPA_TOOL_PIPELINE_H
#define CPA_TOOL_PIPELINE_H

#include "analysis/results/report_nodes.h"
#include "tool/cli/settings.h"
#include "tool/stats.h"

typedef struct {
  const Settings *settings;
  const char *output; /* The command's -o, or NULL. A step fails if it reads that file. */
  CommandList input;  /* From pipeline_find_input. Its root is the report's. */
  UnitList units;     /* From pipeline_lower. */
  AnalysisOptions options;
  Analysis *analysis; /* From pipeline_link. */
  Report report;      /* From pipeline_report. */
  ReportNodes *nodes; /* If the caller sets it, pipeline_report fills it. */
  char *program;      /* The file of --program, as the input spells it. */
  bool warned;        /* The command has printed the warnings itself. */
  FrontendStats frontend;
  Stats stats;
} Pipeline;

/* The database in `folder` or its build/, or else in the nearest folder above; NULL if there is
 * none. The caller frees it. */
char *nearest_database(const char *folder);

/* `inputs` is a database, a build folder, or C files to compile with `flags`. When it is empty or
 * NULL, the input is that of -p, or else the nearest database. */
bool pipeline_find_input(Pipeline *pipeline, const Words *inputs, const Words *flags, Error *error);
/* Shows a progress bar on a terminal, unless the settings are quiet or have their own `progress`.
 */
bool pipeline_lower(Pipeline *pipeline, Error *error);
/* In place of the two steps above: reads the files that `cpa lower` wrote. */
bool pipeline_read_units(Pipeline *pipeline, const Words *paths, Error *error);
bool pipeline_link(Pipeline *pipeline, Error *error);
bool pipeline_solve(Pipeline *pipeline, Error *error);
/* Adds the options and the input's diagnostics to what the analysis reports. */
void pipeline_report(Pipeline *pipeline, ReportScope scope);
/* All of the steps, from finding the input to the report. */
bool pipeline_run(Pipeline *pipeline, const Words *inputs, const Words *flags, ReportScope scope,
                  Error *error);

/* Those of the report, or before there is one, those of the input and the units. The caller frees
 * them. */
Diagnostics pipeline_diagnostics(const Pipeline *pipeline);
/* Call it after any step. Prints the errors that make the result incomplete, the warnings of
 * options that had no effect, and --stats; gives STATUS_DONE or STATUS_INCOMPLETE. */
int pipeline_finish(Pipeline *pipeline);
void pipeline_free(Pipeline *pipeline);

#endif

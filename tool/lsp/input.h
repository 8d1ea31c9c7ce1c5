/* What the server was told to serve, and how it passes that on to its children. */
#ifndef CPA_TOOL_LSP_INPUT_H
#define CPA_TOOL_LSP_INPUT_H

#include "tool/lsp/job.h"

typedef struct {
  const char *report;   /* A saved report, or NULL to analyse. */
  const char *database; /* -p, or NULL for the one nearest to the workspace. */
  Words options;        /* Those of the analysis, -p among them. */
} Input;

/* The saved report or else the database, which the caller frees. NULL if none is found. */
char *input_file(const Input *input, const char *workspace);

/* Start `cpa lsp --snapshot` and `cpa why --json`. `last` is a file with what the last analysis
 * was made from, or -1. */
bool input_start_snapshot(const Input *input, const char *workspace, int last, Job *job,
                          Error *error);
bool input_start_why(const Input *input, const char *workspace, int last, const char *subject,
                     const char *target, Job *job, Error *error);

#endif

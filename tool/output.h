/* A command's output: standard output, or a file that appears whole or not at all.
 *
 *   Output output;
 *   if (!output_open(&output, path, &error)) ...    early, to fail before the work is done
 *   bool written = report_write_json(&report, output.file);
 *   if (!output_close(&output, written, &error)) ...
 */
#ifndef CPA_TOOL_OUTPUT_H
#define CPA_TOOL_OUTPUT_H

#include <stdio.h>

#include "support/error.h"

typedef struct {
  FILE *file;
  const char *name; /* For messages. */
  char *target;     /* The file to replace; NULL when writing straight to a stream or device. */
  bool is_opened;   /* False for standard output, which stays open. */
} Output;

/* A NULL `path`, or "-", means standard output. The path must outlive the output. */
bool output_open(Output *output, const char *path, Error *error);
/* Fails if the output would overwrite `input`, under any name. `path` is as for output_open. */
bool output_spares(const char *path, const char *input, Error *error);
/* Whether there is a file at `path` that output would overwrite. */
bool output_overwrites(const char *path);
/* Puts the file in place if every write succeeded. `written` is false when the caller saw one
 * fail, with the cause in errno. */
bool output_close(Output *output, bool written, Error *error);
/* Leaves any old file as it was. Harmless on an output that is zeroed or closed. */
void output_discard(Output *output);

/* Opens, writes and closes. */
bool output_text(const char *path, const Text *text, Error *error);

#endif

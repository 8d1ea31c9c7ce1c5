/* A report as the bytes of its arrays, for the way from a child process to the server. Unlike JSON
 * it has the expressions and loads at once. Only the build that wrote one may read it. */
#ifndef CPA_TOOL_LSP_SNAPSHOT_H
#define CPA_TOOL_LSP_SNAPSHOT_H

#include <stdio.h>

#include "analysis/results/report.h"
#include "support/bytes.h"

bool snapshot_write(const Report *report, FILE *out);
/* Fills a zeroed report, without its diagnostics, and leaves in `bytes` what follows it. False,
 * leaving it zeroed, if bytes are missing. */
bool snapshot_read(ByteReader *bytes, Report *report);

#endif

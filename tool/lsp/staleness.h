/* Whether answers may no longer hold, and how to say so. */
#ifndef CPA_TOOL_LSP_STALENESS_H
#define CPA_TOOL_LSP_STALENESS_H

#include "tool/lsp/workspace.h"

#define STALE_MARK " (stale)"

/* Why the answers about one of the report's files are stale; NULL if they are not. */
const char *stale_reason(Workspace *workspace, StringId file);
/* Appends a sentence about the files that have errors, if there are any. */
void add_broken_files(const Workspace *workspace, Text *out);

#endif

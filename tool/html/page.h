/* Puts the page together: markup, style, the report, the source files and the scripts. */
#ifndef CPA_TOOL_HTML_PAGE_H
#define CPA_TOOL_HTML_PAGE_H

#include "analysis/results/report.h"
#include "support/stream.h"

/* Adds to the report's strings. Gives the files of the project that could not be read. */
IdVec page_write(Report *report, bool with_source, Stream *out);

#endif

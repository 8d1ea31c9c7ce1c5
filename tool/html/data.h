/* The data in a page: the report as columns of numbers, and the text of its files. */
#ifndef CPA_TOOL_HTML_DATA_H
#define CPA_TOOL_HTML_DATA_H

#include "analysis/results/report.h"
#include "support/stream.h"

/* The StringIds of the real files that the report mentions, ascending. Adds to its strings. */
IdVec page_files(Report *report);
/* Appends a JSON string with no `<` in it, so that it cannot end its script element. */
void page_add_string(Text *out, const char *string);
/* Writes the JSON that page/report.js describes. */
void page_write_report(const Report *report, const IdVec *files, Stream *out);

#endif

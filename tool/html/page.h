/* Puts the page together: markup, style, the report, the source files and the scripts. */
#ifndef CPA_TOOL_HTML_PAGE_H
#define CPA_TOOL_HTML_PAGE_H

#include "support/stream.h"
#include "tool/html/sources.h"

/* The files that got each verdict. */
typedef struct {
  uint32_t counts[SOURCE_VERDICT_COUNT];
  StringId examples[SOURCE_VERDICT_COUNT];
} SourceTally;

/* Adds to the report's strings. With no `bounds`, the page holds no source. */
SourceTally page_write(Report *report, const SourceBounds *bounds, Stream *out);

#endif

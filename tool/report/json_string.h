/* JSON string literals for output that is streamed rather than built as a tree. */
#ifndef CPA_TOOL_REPORT_JSON_STRING_H
#define CPA_TOOL_REPORT_JSON_STRING_H

#include "support/text.h"

/* Appends `string` in quotes. Each byte that is not part of valid UTF-8 becomes U+FFFD. */
void json_add_string(Text *out, const char *string);

#endif

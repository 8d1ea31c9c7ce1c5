/* JSON string literals for output that is streamed rather than built as a tree. */
#ifndef CPA_TOOL_REPORT_JSON_STRING_H
#define CPA_TOOL_REPORT_JSON_STRING_H

#include <cjson/cJSON.h>

#include "support/text.h"

/* Appends `string` in quotes. Bytes that are not valid UTF-8 go through utf8_add_escaped. */
void json_add_string(Text *out, const char *string);
/* Gives the strings of a parsed tree their bytes back. */
void json_unescape_strings(cJSON *json);

#endif

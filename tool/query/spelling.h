/* How a name or a chain of members is spelled in a line of source. Spans are of byte offsets. */
#ifndef CPA_TOOL_QUERY_SPELLING_H
#define CPA_TOOL_QUERY_SPELLING_H

#include "tool/query/source.h"

bool is_name_byte(char byte);
/* The identifier that covers a column, or else ends just before it. Empty if there is none. */
Span spelling_name_at(SourceLine line, uint32_t column);
/* Where a call names its callee. Empty if that is not on `line`, the one that it starts on. */
Span spelling_callee(SourceLine line, const Report *report, const ReportCall *call);
/* Widens a member's name to the left over what it is a member of: `c->read->handler`. */
Span spelling_chain(SourceLine line, Span name);
/* Appends the bytes of a span, without the blanks that do not part two names. */
void spelling_add(Text *out, SourceLine line, Span span);
bool spelling_equals(SourceLine line, Span span, const char *text);

#endif

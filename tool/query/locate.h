/* Finding what lies at a position in a source file. */
#ifndef CPA_TOOL_QUERY_LOCATE_H
#define CPA_TOOL_QUERY_LOCATE_H

#include "tool/query/subject.h"

/* Appends the subjects of the given kinds that start on the place's line. */
void subjects_on_line(const Report *report, SourcePlace place, unsigned kinds, Subjects *found);
/* Fills an empty `found` with what the name at a place stands for, `line` being the text there.
 * A macro's name stands for all that is in the macro. */
void subjects_at_name(const Report *report, SourcePlace place, SourceLine line, unsigned kinds,
                      Subjects *found);
/* Fills an empty `found` with the innermost call around a place, or all that share its extent.
 * Column 0 is anywhere on the line. */
void calls_around(const Report *report, SourcePlace place, bool indirect_only, Subjects *found);
/* The function whose definition holds the place, or NO_ID. */
uint32_t function_around(const Report *report, SourcePlace place);

#endif

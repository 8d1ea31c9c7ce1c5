/* Names that are near a mistyped one. */
#ifndef CPA_TOOL_QUERY_SUGGEST_H
#define CPA_TOOL_QUERY_SUGGEST_H

#include "tool/query/subject.h"

/* Appends the few `candidates` whose ids are nearest to `text`, if any is near, nearest first. */
void subjects_suggest(const Report *report, const char *text, const Subjects *candidates,
                      Subjects *near);
/* Appends the `files` whose own names are a slip away from that at the end of `path`. */
void files_suggest(const Report *report, const char *path, const IdVec *files, IdVec *near);

#endif

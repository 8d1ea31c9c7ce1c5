/* From the report's aliases, which are other names of functions and variables, to subjects. */
#ifndef CPA_TOOL_QUERY_OTHER_NAMES_H
#define CPA_TOOL_QUERY_OTHER_NAMES_H

#include "tool/query/subject.h"

/* Whether `id` is that of one of the alias's targets, or of a part or a local of one. If so, `out`
 * becomes the id with the alias's in place of the target's. */
bool alias_respell(const Report *report, const ReportAlias *alias, const char *id, Text *out);
/* Appends the functions, pointers and objects, of the given kinds, that an alias stands for. */
void alias_subjects_add(const Report *report, const ReportAlias *alias, unsigned kinds,
                        Subjects *found);

#endif

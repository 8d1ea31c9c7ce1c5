/* Where things are: which files are real, and which object holds a field. */
#ifndef CPA_TOOL_REPORT_PLACES_H
#define CPA_TOOL_REPORT_PLACES_H

#include "analysis/results/report.h"

/* False for no file at all, and for the library models, which are inside the binary. */
bool file_name_is_on_disk(const char *name);
/* For each pointer that is a field or an element, the id of the base that it lies in. Otherwise,
 * and when nothing points into that base, 0. */
IdVec pointer_bases(const Report *report);

#endif

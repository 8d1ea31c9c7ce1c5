/* Accepts code that GCC only warns about, and that clang has no flag to accept. */
#ifndef CPA_ANALYSIS_LOWER_LENIENCY_H
#define CPA_ANALYSIS_LOWER_LENIENCY_H

#include "analysis/lower/parse.h"

/* Whether the syntax tree has all that matters to pointers in spite of this error. */
bool error_is_harmless(const char *message);
/* Whether the error only takes a cleanup attribute away, which lowering can put back. */
bool error_drops_cleanup(const char *message);
/* The function of such an attribute. The caller frees its name. */
char *dropped_cleanup_function(const Problem *problem);
/* Changes what the next run of the parse sees, so that it may not meet the problem, and says
 * whether it did. No change is made twice, so a loop of parsing and mending ends. */
bool mend_source(Parse *parse, const Problem *problem);

#endif

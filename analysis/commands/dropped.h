/* The flags that libclang does not get: most cannot change what the code means, and the rest get a
 * warning. */
#ifndef CPA_ANALYSIS_COMMANDS_DROPPED_H
#define CPA_ANALYSIS_COMMANDS_DROPPED_H

#include "support/diagnostics.h"

/* Warns of `flag`, unless it is known to be irrelevant. */
void dropped_flag_check(const char *flag, Diagnostics *diagnostics);
void dropped_flag_warn(const char *flag, Diagnostics *diagnostics);

#endif

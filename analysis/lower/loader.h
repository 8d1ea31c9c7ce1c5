/* Loads libclang. */
#ifndef CPA_ANALYSIS_LOWER_LOADER_H
#define CPA_ANALYSIS_LOWER_LOADER_H

#include "support/error.h"

const char *libclang_path(void);
/* A process must call it before it parses. Later calls do nothing. */
bool libclang_load(Error *error);

#endif

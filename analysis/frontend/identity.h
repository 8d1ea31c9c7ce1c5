/* Tells one build of cpa and libclang from every other. */
#ifndef CPA_ANALYSIS_FRONTEND_IDENTITY_H
#define CPA_ANALYSIS_FRONTEND_IDENTITY_H

#include "support/digest.h"

/* Covers this program, libclang, and the environment variables that change how it parses. */
Digest parser_identity(void);

#endif

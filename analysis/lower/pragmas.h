/* Finds the pragmas whose state a precompiled header does not keep. */
#ifndef CPA_ANALYSIS_LOWER_PRAGMAS_H
#define CPA_ANALYSIS_LOWER_PRAGMAS_H

#include "analysis/lower/parse.h"

bool may_have_lost_pragma(const Parse *parse);

#endif

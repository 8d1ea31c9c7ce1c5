/* Which text an error is in: a top-level declaration, or what the parser skipped between two. */
#ifndef CPA_ANALYSIS_LOWER_BLAME_H
#define CPA_ANALYSIS_LOWER_BLAME_H

#include "analysis/lower/outline.h"
#include "analysis/lower/parse.h"

typedef struct {
  Stretch stretch;
  Span declarations; /* Those of the outline that start in it. */
} Blame;

typedef VEC(Blame) Blames;

/* The first is in the error's own file. Any others are declarations that include that file. */
Blames blame(const Outline *outline, const Problem *problem);

#endif

/* Reads the preprocessing directives that a C file starts with. */
#ifndef CPA_ANALYSIS_FRONTEND_DIRECTIVES_H
#define CPA_ANALYSIS_FRONTEND_DIRECTIVES_H

#include "support/text.h"

/* Directives up to an #include, or to the end of a conditional that has one. */
typedef struct {
  Text text;        /* A line each, without comments, and with runs of spaces as one. */
  bool uses_folder; /* What it means may depend on the file's folder. */
} DirectiveStep;

/* Reads the step at `*position` and moves past its last line. False where code begins, and at
 * anything that might mean something else in another file or that is hard to read exactly. */
bool directives_next(const Text *source, uint32_t *position, DirectiveStep *step);

#endif

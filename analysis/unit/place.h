/* A position in the source. */
#ifndef CPA_ANALYSIS_UNIT_PLACE_H
#define CPA_ANALYSIS_UNIT_PLACE_H

#include "support/strings.h"

/* Lines and byte columns start at 1. All three are 0 for what has no place in the source. */
typedef struct {
  StringId file;
  uint32_t line, column;
} SourcePlace;

#endif

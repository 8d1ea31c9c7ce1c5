/* Joins unit files into the input of one analysis. */
#ifndef CPA_ANALYSIS_FRONTEND_GATHER_H
#define CPA_ANALYSIS_FRONTEND_GATHER_H

#include "analysis/frontend/unit_file.h"

/* Fills the root and the diagnostics of `input`, which has no commands. Fails unless every input
 * that was split has each of its shards exactly once. The caller frees the results either way. */
bool gather_unit_files(const Words *paths, CommandList *input, UnitList *units, Error *error);
/* Keeps one of each set of equal models, which every `cpa lower` and every target brings along. */
void drop_repeated_models(UnitList *units);

#endif

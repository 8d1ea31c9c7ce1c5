/* Saves a parsed prefix to an open file, in a process that may create none. */
#ifndef CPA_ANALYSIS_LOWER_SAVING_H
#define CPA_ANALYSIS_LOWER_SAVING_H

#include <stdbool.h>

struct CXTranslationUnitImpl;

bool save_to_descriptor(struct CXTranslationUnitImpl *parsed, int descriptor);
/* For `open`: the descriptor that a path of such a save stands for, or -1 for any other path. */
int saving_descriptor(const char *path);

#endif

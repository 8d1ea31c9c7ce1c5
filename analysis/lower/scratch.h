/* A private folder under $TMPDIR. One process can name it and another make it, so that the first
 * can clear up when the second crashes. */
#ifndef CPA_ANALYSIS_LOWER_SCRATCH_H
#define CPA_ANALYSIS_LOWER_SCRATCH_H

#include <stdbool.h>

/* A path that nobody else will choose. The caller frees it. */
char *scratch_name(void);
bool scratch_make(const char *folder);
/* Removes the folder and its files, if it exists. */
void scratch_remove(const char *folder);

#endif

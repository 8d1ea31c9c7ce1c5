/* Whether the differences between two reports can be put down to the program alone. */
#ifndef CPA_TOOL_DIFF_COMPARABLE_H
#define CPA_TOOL_DIFF_COMPARABLE_H

#include "analysis/results/report.h"

typedef struct {
  const char *path;
  Report report;
} NamedReport;

/* Adds a warning for each incomplete report and each option that differs. `--only` matters only
 * when points-to sets are compared. */
void find_obstacles(const NamedReport *old, const NamedReport *new, bool with_pointers,
                    Diagnostics *warnings);

#endif

/* Writes points-to sets into a report: each distinct set once, a small one in full, and a large one
 * as a difference from an earlier one. */
#ifndef CPA_ANALYSIS_RESULTS_SET_TABLE_H
#define CPA_ANALYSIS_RESULTS_SET_TABLE_H

#include "analysis/results/report.h"
#include "solver/sets.h"

/* Appends sets of report objects, which may repeat, to `report->sets`, and replaces each id in
 * `sets` with its index there. The table depends on their members and order, never on their ids. */
void set_table_write(Report *report, SetPool *pool, uint32_t *sets, uint32_t count);

#endif

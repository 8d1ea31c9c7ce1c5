/* Hands prefixes and files to the workers, and gathers the units. */
#ifndef CPA_ANALYSIS_FRONTEND_SCHEDULE_H
#define CPA_ANALYSIS_FRONTEND_SCHEDULE_H

#include "analysis/frontend/tasks.h"

/* Lowers the jobs in `wanted`, starting them in that order. `units` has a slot for each job of the
 * plan, and `options` has its defaults filled in. */
bool schedule_run(Plan *plan, const IdVec *wanted, const FrontendOptions *options, Unit *units,
                  FrontendStats *stats, Error *error);

#endif

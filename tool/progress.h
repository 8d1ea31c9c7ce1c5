/* A progress bar on standard error. */
#ifndef CPA_TOOL_PROGRESS_H
#define CPA_TOOL_PROGRESS_H

#include "analysis/frontend/frontend.h"

/* A zeroed bar has not been drawn. */
typedef struct {
  double drawn_at;
} ProgressBar;

/* Whether standard error is a terminal that can show one. */
bool progress_can_show(void);
/* Its context is a ProgressBar. */
ProgressFunction progress_draw;
void progress_clear(ProgressBar *bar);

#endif

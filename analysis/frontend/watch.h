/* Records what this process asks of the file system while libclang parses. */
#ifndef CPA_ANALYSIS_FRONTEND_WATCH_H
#define CPA_ANALYSIS_FRONTEND_WATCH_H

#include <time.h>

#include "analysis/frontend/facts.h"

typedef struct {
  const char *directory; /* Where relative paths start. */
  Text facts;            /* The caller frees them. */
  time_t start;
  bool saw_open, saw_stat;
  bool spoiled; /* Something was read that facts cannot describe, such as a pipe. */
} Watch;

/* One watch at a time. */
void watch_begin(Watch *watch, const char *directory);
/* Whether the facts tell all that was read, and no file changed meanwhile. */
bool watch_end(Watch *watch);

#endif

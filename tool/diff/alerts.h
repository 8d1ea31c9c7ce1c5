/* A diff's changes, each put on the line of the new source that a reviewer should look at.
 * Code-scanning services show an alert only on a line that the pull request edited. */
#ifndef CPA_TOOL_DIFF_ALERTS_H
#define CPA_TOOL_DIFF_ALERTS_H

#include "tool/diff/print.h"

enum { ALERT_SITES = 100 }; /* As many locations as GitHub keeps for a result. */

/* Each of the sites gained, or lost, each of the targets. */
typedef struct {
  SourcePlace place; /* In the repository; zeroed if there is no such place. */
  uint64_t cause;    /* A digest of the edit that it is placed at; 0 if it is at its only site. */
  Span targets;
  VEC(const DiffSite *) sites; /* The first few. */
  uint32_t site_count;
} Alert;

typedef struct {
  VEC(Alert) alerts;
  IdVec targets; /* StringIds. */
} Alerts;

Alerts alerts_of_rule(const DiffView *view, const DiffRule *rule);
/* Where the site is, or was, in the new source. Zeroed if that is not in the repository. */
SourcePlace alert_site_place(const DiffView *view, const DiffSite *site);
void alerts_free(Alerts *alerts);

#endif

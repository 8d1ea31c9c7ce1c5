/* One alert as a SARIF result. */
#ifndef CPA_TOOL_DIFF_SARIF_RESULT_H
#define CPA_TOOL_DIFF_SARIF_RESULT_H

#include "tool/diff/alerts.h"

typedef struct {
  const DiffView *view;
  unsigned rule;
  const Alert *alert; /* It has a place. */
  const StringId *targets;
} SarifResult;

/* `fingerprints` counts those of the earlier results, so that each gets one of its own. */
void sarif_add_result(Text *out, const SarifResult *result, Map *fingerprints);
/* Appends a "message" member that holds plain text. */
void sarif_add_message(Text *out, const char *message);

static inline const char *sarif_level(const DiffView *view, unsigned rule) {
  return rules_have(view->fail_on, rule) ? "error" : "note";
}

#endif

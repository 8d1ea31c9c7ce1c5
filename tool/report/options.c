/* Looks up what settings_describe recorded. */
#include "tool/report/options.h"

#include <string.h>

const char *report_option(const Report *report, const char *name) {
  vec_each (option, &report->options)
    if (strcmp(report_text(report, option->name), name) == 0)
      return report_text(report, option->value);
  return NULL;
}

bool report_has_only_calls(const Report *report) {
  const char *only = report_option(report, "only");
  return only && strcmp(only, "calls") == 0;
}

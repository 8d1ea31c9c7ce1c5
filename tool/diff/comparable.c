/* Finds the reasons why a comparison of two reports could mislead. */
#include "tool/diff/comparable.h"

#include <string.h>

#include "tool/report/options.h"

static void check_complete(const NamedReport *named, Diagnostics *warnings) {
  if (named->report.complete) return;
  Text cause = {0};
  vec_each (diagnostic, &named->report.diagnostics) {
    if (diagnostic->severity != SEVERITY_ERROR || cause.count) continue;
    text_printf(&cause, " (%s%s%s)", diagnostic->file, *diagnostic->file ? ": " : "",
                diagnostic->message);
  }
  diagnose(warnings, SEVERITY_WARNING, "incomplete", "", 0, "%s is incomplete%s", named->path,
           text_string(&cause));
  vec_free(&cause);
}

static void check_option(const NamedReport *old, const NamedReport *new, const char *name,
                         Diagnostics *warnings) {
  const char *before = report_option(&old->report, name),
             *after = report_option(&new->report, name);
  if (before && after && strcmp(before, after) == 0) return;
  diagnose(warnings, SEVERITY_WARNING, "options", "", 0,
           "the reports were made with different options: %s is %s in %s, but %s in %s", name,
           before && *before ? before : "not set", old->path, after && *after ? after : "not set",
           new->path);
}

void find_obstacles(const NamedReport *old, const NamedReport *new, bool with_pointers,
                    Diagnostics *warnings) {
  const NamedReport *both[] = {old, new};
  for (size_t i = 0; i < COUNT_OF(both); i++) {
    check_complete(both[i], warnings);
    vec_each (option, &both[i]->report.options) {
      const char *name = report_text(&both[i]->report, option->name);
      if (with_pointers || strcmp(name, "only") != 0) check_option(old, new, name, warnings);
    }
  }
  diagnostics_normalise(warnings);
}

/* An alias lists its targets by id, and the ids of their parts start with those. */
#include "tool/query/other_names.h"

#include <string.h>

/* What follows a target's id in `id`, or NULL. */
static const char *after_target(const Report *report, const ReportAlias *alias, const char *id) {
  for (uint32_t i = 0; i < alias->targets.count; i++) {
    const char *target = report_text(report, report->members.items[alias->targets.first + i]);
    size_t length = strlen(target);
    if (strncmp(id, target, length) == 0 && strchr(".[+:", id[length])) return id + length;
  }
  return NULL;
}

/* A static symbol of the file `io.c` is no part of a variable `io`. */
static bool is_part(const char *rest) { return rest && !strstr(rest, "::"); }

bool alias_respell(const Report *report, const ReportAlias *alias, const char *id, Text *out) {
  const char *rest = after_target(report, alias, id);
  if (!rest || (*rest != ':' && !is_part(rest))) return false;
  text_truncate(out, 0);
  text_printf(out, "%s%s", report_text(report, alias->id), rest);
  return true;
}

void alias_subjects_add(const Report *report, const ReportAlias *alias, unsigned kinds,
                        Subjects *found) {
  Subjects all = {0};
  subjects_list(report, kinds & ~(unsigned)(SUBJECT_EXPRESSION | SUBJECT_CALL), &all);
  vec_each (subject, &all) {
    const char *id = report_text(report, subject_facts(report, *subject).id);
    if (is_part(after_target(report, alias, id))) vec_push(found, *subject);
  }
  vec_free(&all);
}

/* Reading and releasing a report. */
#include "analysis/results/report.h"

void report_set_objects(const Report *report, uint32_t set, IdVec *objects) {
  objects->count = 0;
  for (; set != NO_ID; set = report->sets.items[set].extends) {
    Span own = report->sets.items[set].objects;
    if (own.count) vec_append(objects, report->members.items + own.first, own.count);
  }
  ids_sort_unique(objects);
}

bool report_objects_overlap(const ReportObject *a, const ReportObject *b) {
  return a->base == b->base &&
         (a->offset == b->offset || a->offset == REPORT_ANYWHERE || b->offset == REPORT_ANYWHERE);
}

void report_free(Report *report) {
  strings_free(&report->strings);
  vec_free(&report->options);
  vec_free(&report->objects);
  vec_free(&report->sets);
  vec_free(&report->pointers);
  vec_free(&report->functions);
  vec_free(&report->aliases);
  vec_free(&report->calls);
  vec_free(&report->expressions);
  vec_free(&report->references);
  vec_free(&report->unmodelled);
  vec_free(&report->outlines);
  vec_free(&report->members);
  diagnostics_free(&report->diagnostics);
}

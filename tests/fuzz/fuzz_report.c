/* Any bytes are either refused as a report, or are one that can be compared and written again. */
#include <assert.h>

#include "tool/diff/rules.h"
#include "tool/report/json.h"

static void rewrite(const Report *report, Report *again) {
  char *bytes;
  size_t size;
  FILE *out = open_memstream(&bytes, &size);
  if (!out || !report_write_json(report, out) || fclose(out) != 0) out_of_memory();
  Text json = {bytes, (uint32_t)size, (uint32_t)size + 1};
  Error error;
  bool read = report_parse_json("rewritten", &json, again, &error);
  assert(read);
  vec_free(&json);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Text json = {0};
  text_add_bytes(&json, data, size);
  Report report = {0}, again = {0};
  Error error;
  if (report_parse_json("input", &json, &report, &error)) {
    rewrite(&report, &again);
    Diff same = {0}, all = {0};
    diff_reports(&report, &report, DIFF_KIND_COUNT, &same);
    assert(!rules_broken(&same, RULES_ANY));
    diff_reports(&(Report){0}, &again, DIFF_KIND_COUNT, &all);
    diff_free(&same);
    diff_free(&all);
  }
  report_free(&report);
  report_free(&again);
  vec_free(&json);
  return 0;
}

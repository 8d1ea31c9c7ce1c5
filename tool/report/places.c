/* Reads what docs/report.md says of file names and ids. */
#include "tool/report/places.h"

#include <string.h>

#define MODELS_FOLDER "<libc>/"

bool file_name_is_on_disk(const char *name) {
  return *name && strncmp(name, MODELS_FOLDER, strlen(MODELS_FOLDER)) != 0;
}

/* A field's id is its base's, followed by a path such as ".next", "[2]" or "+8". */
static StringId find_base(const Report *report, const bool *is_base, StringId id, Text *prefix) {
  text_truncate(prefix, 0);
  text_add(prefix, report_text(report, id));
  for (uint32_t end = prefix->count; end > 0 && prefix->items[end - 1] != ':'; end--) {
    if (!strchr(".[+", prefix->items[end - 1])) continue;
    text_truncate(prefix, end - 1);
    StringId base = strings_find(&report->strings, prefix->items);
    if (base != NO_ID && is_base[base]) return base;
  }
  return 0;
}

IdVec pointer_bases(const Report *report) {
  bool *is_base = alloc_zeroed(strings_count(&report->strings), sizeof *is_base);
  vec_each (object, &report->objects) is_base[object->base] = true;
  IdVec bases = {0};
  Text prefix = {0};
  vec_each (pointer, &report->pointers)
    vec_push(&bases, find_base(report, is_base, pointer->id, &prefix));
  vec_free(&prefix);
  free(is_base);
  return bases;
}

/* Lists of diagnostics. */
#include "support/diagnostics.h"

#include <string.h>

void diagnose(Diagnostics *list, Severity severity, const char *code, const char *file,
              uint32_t line, const char *format, ...) {
  Text message = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  vec_push(list, (Diagnostic){severity, alloc_string(code), text_release(&message),
                              alloc_string(file), line});
}

void diagnostics_append(Diagnostics *list, const Diagnostics *more) {
  vec_each (d, more) diagnose(list, d->severity, d->code, d->file, d->line, "%s", d->message);
}

static int compare(const void *left, const void *right) {
  const Diagnostic *a = left, *b = right;
  int order = strcmp(a->file, b->file);
  if (!order) order = (a->line > b->line) - (a->line < b->line);
  if (!order) order = strcmp(a->code, b->code);
  if (!order) order = strcmp(a->message, b->message);
  return order ? order : (int)a->severity - (int)b->severity;
}

static void release(Diagnostic *diagnostic) {
  free(diagnostic->code);
  free(diagnostic->message);
  free(diagnostic->file);
}

void diagnostics_normalise(Diagnostics *list) {
  vec_sort(list, compare);
  uint32_t kept = 0;
  vec_each (diagnostic, list) {
    if (kept && compare(&list->items[kept - 1], diagnostic) == 0)
      release(diagnostic);
    else
      list->items[kept++] = *diagnostic;
  }
  list->count = kept;
}

bool diagnostics_have_error(const Diagnostics *list) {
  vec_each (diagnostic, list)
    if (diagnostic->severity == SEVERITY_ERROR) return true;
  return false;
}

void diagnostics_free(Diagnostics *list) {
  vec_each (diagnostic, list) release(diagnostic);
  vec_free(list);
}

const char *severity_name(Severity severity) {
  static const char *const names[] = {"note", "warning", "error"};
  return names[severity];
}

/* Finding subjects by place: `FILE:LINE` or `FILE:LINE:COLUMN`. */
#include <ctype.h>
#include <string.h>

#include "tool/query/locate.h"
#include "tool/query/other_names.h"
#include "tool/query/resolve.h"
#include "tool/query/spelling.h"
#include "tool/query/suggest.h"

enum { FILES_SHOWN = 10 };

/* Takes `:NUMBER` off the end of the first `*length` bytes. */
static bool take_number(const char *text, size_t *length, uint32_t *number) {
  size_t start = *length;
  while (start > 0 && isdigit((unsigned char)text[start - 1])) start--;
  if (start == *length || start < 2 || text[start - 1] != ':' || text[start - 2] == ':')
    return false;
  unsigned long long value = strtoull(text + start, NULL, 10);
  *number = value < UINT32_MAX ? (uint32_t)value : UINT32_MAX - 1;
  *length = start - 1;
  return true;
}

/* The length of the path, or 0 if this is no place. A last colon, as answers have, is allowed. */
static size_t split_place(const char *text, SourcePlace *place) {
  size_t length = strlen(text);
  if (length && text[length - 1] == ':') length--;
  uint32_t last;
  if (!take_number(text, &length, &last)) return 0;
  if (take_number(text, &length, &place->line))
    place->column = last;
  else
    place->line = last;
  return length;
}

bool is_place(const char *text) { return split_place(text, &(SourcePlace){0}) > 0; }

static bool has_path_suffix(const char *path, const char *suffix) {
  size_t length = strlen(path), wanted = strlen(suffix);
  return wanted < length && path[length - wanted - 1] == '/' &&
         strcmp(path + length - wanted, suffix) == 0;
}

/* 3 for the file that `real` is, 2 for one that the report spells so, 1 for one that ends so. */
static int match_file(const Report *report, StringId file, const char *typed, const char *real) {
  char *path = source_path(report, file);
  const char *slash = strrchr(path, '/');
  char *resolved = real && slash && has_path_suffix(real, slash + 1) ? realpath(path, NULL) : NULL;
  int match = has_path_suffix(path, typed);
  if (strcmp(report_text(report, file), typed) == 0 || strcmp(path, typed) == 0) match = 2;
  if (resolved && strcmp(resolved, real) == 0) match = 3;
  free(resolved);
  free(path);
  return match;
}

static void match_files(const Report *report, const IdVec *files, const char *typed, IdVec *found) {
  char *real = realpath(typed, NULL);
  while (strncmp(typed, "./", 2) == 0) typed += 2;
  int best = 1;
  vec_each (file, files) {
    int match = match_file(report, *file, typed, real);
    if (match < best) continue;
    if (match > best) found->count = 0;
    best = match;
    vec_push(found, *file);
  }
  free(real);
}

static bool fail_with_files(const Report *report, const char *typed, const char *problem,
                            const IdVec *files, Error *error) {
  Text list = {0};
  for (uint32_t i = 0; i < files->count && i < FILES_SHOWN; i++)
    text_printf(&list, "\n%s", report_text(report, files->items[i]));
  if (files->count > FILES_SHOWN)
    text_printf(&list, "\n... and %u more", files->count - FILES_SHOWN);
  error_set(error, "'%s' %s%s", typed, problem, text_string(&list));
  vec_free(&list);
  return false;
}

static bool resolve_file(const Report *report, const char *typed, StringId *file, Error *error) {
  IdVec files = {0}, found = {0};
  source_list(report, &files);
  match_files(report, &files, typed, &found);
  bool unique = found.count == 1;
  if (unique) {
    *file = found.items[0];
  } else if (found.count) {
    fail_with_files(report, typed, "is ambiguous; give more of the path:", &found, error);
  } else {
    files_suggest(report, typed, &files, &found);
    fail_with_files(report, typed,
                    found.count ? "is not a file of the program; did you mean one of these?"
                                : "is not a file of the program, or has no functions or pointers",
                    &found, error);
  }
  vec_free(&files);
  vec_free(&found);
  return unique;
}

/* Variables that a line uses, for a report that has no expressions. */
static void add_used_variables(const Report *report, SourcePlace place, SourceLine line,
                               Subjects *found) {
  Map seen = {0};
  Subjects named = {0};
  for (place.column = 1; place.column <= line.length; place.column++) {
    Span name = spelling_name_at(line, place.column);
    if (!name.count || name.first + 1 != place.column) continue;
    named.count = 0;
    subjects_at_name(report, place, line, SUBJECT_POINTER, &named);
    vec_each (subject, &named)
      if (map_add(&seen, subject->index)) vec_push(found, *subject);
  }
  vec_free(&named);
  map_free(&seen);
}

static void add_declared_aliases(const Report *report, SourcePlace place, unsigned kinds,
                                 Subjects *found) {
  vec_each (alias, &report->aliases)
    if (alias->place.file == place.file && alias->place.line == place.line)
      alias_subjects_add(report, alias, kinds, found);
}

/* A place that a call starts at means the call, not its arguments or the names in its callee. */
static void add_starting_calls(const Report *report, SourcePlace place, Subjects *found) {
  Subjects calls = {0};
  subjects_on_line(report, place, SUBJECT_CALL, &calls);
  vec_each (call, &calls) {
    if (!place.column || report->calls.items[call->index].place.column == place.column)
      vec_push(found, *call);
  }
  vec_free(&calls);
}

static void find_at(Sources *sources, SourcePlace place, unsigned kinds, Subjects *found) {
  const Report *report = sources->report;
  SourceLine line = sources_line(sources, place);
  if (kinds & SUBJECT_CALL) add_starting_calls(report, place, found);
  if (!found->count && place.column) subjects_at_name(report, place, line, kinds, found);
  if (!found->count && !place.column) {
    subjects_on_line(report, place, kinds, found);
    if (!found->count) add_declared_aliases(report, place, kinds, found);
    if (!found->count && kinds & SUBJECT_POINTER) add_used_variables(report, place, line, found);
  }
  if (!found->count && kinds & SUBJECT_CALL) calls_around(report, place, false, found);
  if (!found->count && kinds & SUBJECT_FUNCTION && !(kinds & SUBJECT_CALL)) {
    uint32_t function = function_around(report, place);
    if (function != NO_ID) vec_push(found, (Subject){SUBJECT_FUNCTION, function});
  }
}

/* Says that nothing is there, and lists what the nearest line with anything holds. */
static bool fail_empty(Sources *sources, const char *text, SourcePlace place, unsigned kinds,
                       Error *error) {
  Subjects near = {0};
  for (uint32_t step = 0; step <= 10 && !near.count; step++) {
    SourcePlace other = place;
    other.line = step % 2 ? place.line - (step + 1) / 2 : place.line + step / 2;
    subjects_on_line(sources->report, other, kinds, &near);
  }
  subjects_sort(sources->report, &near);
  Text headline = {0};
  text_add(&headline, "there is no ");
  subject_kinds_add(&headline, kinds);
  text_printf(&headline, " at %s", text);
  if (kinds & SUBJECT_EXPRESSION && !sources->report->expressions.count)
    text_add(&headline, " (a saved report has variables, but no expressions)");
  if (near.count) text_add(&headline, "; the nearest:");
  fail_with_candidates(sources, text_string(&headline), &near, error);
  vec_free(&headline);
  vec_free(&near);
  return false;
}

bool subjects_placed(Sources *sources, const char *text, unsigned kinds, Subjects *found,
                     Error *error) {
  SourcePlace place = {0};
  char *path = format_string("%.*s", (int)split_place(text, &place), text);
  bool resolved = resolve_file(sources->report, path, &place.file, error);
  free(path);
  if (!resolved) return false;
  find_at(sources, place, kinds, found);
  return found->count || fail_empty(sources, text, place, kinds, error);
}

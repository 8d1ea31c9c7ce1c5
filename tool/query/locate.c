/* From positions to subjects, for the command line and the language server alike. */
#include "tool/query/locate.h"

#include "tool/query/call_graph.h"
#include "tool/query/other_names.h"
#include "tool/query/spelling.h"

static bool on_same_line(SourcePlace a, SourcePlace b) {
  return a.file == b.file && a.line == b.line;
}

static void add_on_line(const Report *report, SourcePlace place, SubjectKind kind, uint32_t count,
                        Subjects *found) {
  for (Subject subject = {kind, 0}; subject.index < count; subject.index++)
    if (on_same_line(subject_facts(report, subject).place, place)) vec_push(found, subject);
}

void subjects_on_line(const Report *report, SourcePlace place, unsigned kinds, Subjects *found) {
  if (kinds & SUBJECT_POINTER)
    add_on_line(report, place, SUBJECT_POINTER, report->pointers.count, found);
  if (kinds & SUBJECT_FUNCTION)
    add_on_line(report, place, SUBJECT_FUNCTION, report->functions.count, found);
  if (kinds & SUBJECT_OBJECT)
    add_on_line(report, place, SUBJECT_OBJECT, report->objects.count, found);
  if (kinds & SUBJECT_EXPRESSION)
    add_on_line(report, place, SUBJECT_EXPRESSION, report->expressions.count, found);
  if (kinds & SUBJECT_CALL) add_on_line(report, place, SUBJECT_CALL, report->calls.count, found);
}

static SourcePlace call_end(const ReportCall *call) {
  uint32_t line = call->end_line > call->place.line ? call->end_line : call->place.line;
  return (SourcePlace){call->place.file, line, call->end_column ? call->end_column : UINT32_MAX};
}

static bool call_covers(const ReportCall *call, SourcePlace place) {
  if (call->place.file != place.file) return false;
  if (place.column == 0) return call->place.line <= place.line && place.line <= call_end(call).line;
  return place_compare(call->place, place) == 0 ||
         (place_compare(call->place, place) < 0 && place_compare(place, call_end(call)) < 0);
}

/* Keeps in `found` the calls that start last and, of those, end first. */
static void keep_innermost(const Report *report, uint32_t index, Subjects *found) {
  const ReportCall *call = &report->calls.items[index];
  if (found->count) {
    const ReportCall *best = &report->calls.items[found->items[0].index];
    int order = place_compare(call->place, best->place);
    if (order == 0) order = place_compare(call_end(best), call_end(call));
    if (order < 0) return;
    if (order > 0) found->count = 0;
  }
  vec_push(found, (Subject){SUBJECT_CALL, index});
}

void calls_around(const Report *report, SourcePlace place, bool indirect_only, Subjects *found) {
  for (uint32_t index = 0; index < report->calls.count; index++) {
    const ReportCall *call = &report->calls.items[index];
    if ((call->indirect || !indirect_only) && call_covers(call, place))
      keep_innermost(report, index, found);
  }
}

/* Of several on one line, it is the last that starts before the column. */
uint32_t function_around(const Report *report, SourcePlace place) {
  const ReportFunction *best = NULL;
  vec_each (function, &report->functions) {
    if (function->place.file != place.file || function->place.line > place.line ||
        place.line > function->end_line)
      continue;
    bool has_begun = place_compare(function->place, place) <= 0;
    if (!best || (has_begun && (place_compare(best->place, function->place) < 0 ||
                                place_compare(best->place, place) > 0)))
      best = function;
  }
  return best ? (uint32_t)(best - report->functions.items) : NO_ID;
}

/* The name under the cursor. */
typedef struct {
  const Report *report;
  SourcePlace place; /* Of its start. */
  SourceLine line;
  Span name;
} Cursor;

static bool is_spelled(const Cursor *cursor, StringId name) {
  return spelling_equals(cursor->line, cursor->name, report_text(cursor->report, name));
}

static bool is_member(const Cursor *cursor) {
  uint32_t at = cursor->name.first;
  const char *bytes = cursor->line.bytes;
  while (at > 0 && (bytes[at - 1] == ' ' || bytes[at - 1] == '\t')) at--;
  return (at >= 1 && bytes[at - 1] == '.') ||
         (at >= 2 && bytes[at - 2] == '-' && bytes[at - 1] == '>');
}

static void add_calls_of_name(const Cursor *cursor, Subjects *found) {
  const Report *report = cursor->report;
  for (uint32_t index = 0; index < report->calls.count; index++) {
    const ReportCall *call = &report->calls.items[index];
    if (call_covers(call, cursor->place) && is_spelled(cursor, call->callee))
      keep_innermost(report, index, found);
  }
}

typedef enum { KEEP_SPELLED, KEEP_HIDDEN_CALLS, KEEP_ALL } Keep;

static bool is_kept(const Cursor *cursor, Subject subject, Keep keep) {
  if (keep == KEEP_HIDDEN_CALLS)
    return call_is_indirect(&cursor->report->calls.items[subject.index]);
  return keep == KEEP_ALL || is_spelled(cursor, subject_facts(cursor->report, subject).name);
}

static void add_starting_here(const Cursor *cursor, unsigned kinds, Keep keep, Subjects *found) {
  Subjects on_line = {0};
  subjects_on_line(cursor->report, cursor->place, kinds, &on_line);
  vec_each (subject, &on_line) {
    if (subject_facts(cursor->report, *subject).place.column == cursor->place.column &&
        is_kept(cursor, *subject, keep))
      vec_push(found, *subject);
  }
  vec_free(&on_line);
}

/* Without expressions, a use of a variable is found by its name. Scopes inside a function are not
 * in the report, so every local of that name counts. */
static void add_variables(const Cursor *cursor, Subjects *found) {
  const Report *report = cursor->report;
  uint32_t around = function_around(report, cursor->place);
  StringId function = around == NO_ID ? NO_ID : report->functions.items[around].id;
  int best = 0;
  for (uint32_t index = 0; index < report->pointers.count; index++) {
    const ReportPointer *pointer = &report->pointers.items[index];
    if ((pointer->function && pointer->function != function) || !is_spelled(cursor, pointer->name))
      continue;
    bool here = pointer->place.file == cursor->place.file;
    if (pointer->function && here && place_compare(pointer->place, cursor->place) > 0) continue;
    int nearness = pointer->function ? 3 : here ? 2 : pointer->id == pointer->name;
    if (nearness == 0 || nearness < best) continue;
    if (nearness > best) found->count = 0;
    best = nearness;
    vec_push(found, (Subject){SUBJECT_POINTER, index});
  }
}

/* The function that a name refers to: this file's, or else an external one. */
static void add_function(const Cursor *cursor, Subjects *found) {
  const Report *report = cursor->report;
  uint32_t best = NO_ID;
  for (uint32_t index = 0; index < report->functions.count; index++) {
    const ReportFunction *function = &report->functions.items[index];
    if (!is_spelled(cursor, function->name)) continue;
    if (function->place.file == cursor->place.file ||
        (best == NO_ID && function->id == function->name))
      best = index;
  }
  if (best != NO_ID) vec_push(found, (Subject){SUBJECT_FUNCTION, best});
}

/* What this file's alias of that name stands for, or else an external one. */
static void add_aliased(const Cursor *cursor, unsigned kinds, Subjects *found) {
  const ReportAlias *best = NULL;
  vec_each (alias, &cursor->report->aliases)
    if (is_spelled(cursor, alias->name) &&
        (alias->place.file == cursor->place.file || (!best && alias->id == alias->name)))
      best = alias;
  if (best) alias_subjects_add(cursor->report, best, kinds, found);
}

void subjects_at_name(const Report *report, SourcePlace place, SourceLine line, unsigned kinds,
                      Subjects *found) {
  Cursor cursor = {report, place, line, spelling_name_at(line, place.column)};
  if (cursor.name.count) cursor.place.column = cursor.name.first + 1;
  bool plain = cursor.name.count && !is_member(&cursor);
  unsigned calls = kinds & SUBJECT_CALL, others = kinds & ~calls;
  if (calls && cursor.name.count) add_calls_of_name(&cursor, found);
  if (!found->count) add_starting_here(&cursor, others, KEEP_SPELLED, found);
  if (!found->count && plain && kinds & SUBJECT_POINTER) add_variables(&cursor, found);
  if (!found->count && plain && kinds & SUBJECT_FUNCTION) add_function(&cursor, found);
  if (!found->count && plain) add_aliased(&cursor, others, found);
  /* What is left is a macro, or a declaration of a struct or array of pointers. */
  if (!found->count) add_starting_here(&cursor, calls, KEEP_HIDDEN_CALLS, found);
  if (!found->count) add_starting_here(&cursor, others, KEEP_ALL, found);
  if (!found->count) add_starting_here(&cursor, calls, KEEP_ALL, found);
}

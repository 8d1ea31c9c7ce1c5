/* Reading, ordering and naming subjects. */
#include "tool/query/subject.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "tool/query/spelling.h"
#include "tool/report/places.h"

SourcePlace on_disk(const Report *report, SourcePlace place) {
  return file_name_is_on_disk(report_text(report, place.file)) ? place : (SourcePlace){0};
}

SubjectFacts subject_facts(const Report *report, Subject subject) {
  switch (subject.kind) {
  case SUBJECT_POINTER: {
    const ReportPointer *pointer = &report->pointers.items[subject.index];
    return (SubjectFacts){pointer->id, pointer->name, on_disk(report, pointer->place),
                          pointer->points_to};
  }
  case SUBJECT_FUNCTION: {
    const ReportFunction *function = &report->functions.items[subject.index];
    return (SubjectFacts){function->id, function->name, function->place, NO_ID};
  }
  case SUBJECT_OBJECT: {
    const ReportObject *object = &report->objects.items[subject.index];
    return (SubjectFacts){object->id, object->name, on_disk(report, object->place), NO_ID};
  }
  case SUBJECT_EXPRESSION: {
    const ReportExpression *expression = &report->expressions.items[subject.index];
    return (SubjectFacts){0, expression->name, expression->place, expression->points_to};
  }
  case SUBJECT_CALL: {
    const ReportCall *call = &report->calls.items[subject.index];
    return (SubjectFacts){call->id, call->callee, call->place, NO_ID};
  }
  case SUBJECT_LIBRARY: break;
  }
  return (SubjectFacts){.id = subject.index, .name = subject.index, .points_to = NO_ID};
}

static void list_kind(SubjectKind kind, uint32_t count, unsigned kinds, Subjects *subjects) {
  if (!(kinds & kind)) return;
  for (uint32_t index = 0; index < count; index++) vec_push(subjects, (Subject){kind, index});
}

static void list_library_functions(const Report *report, Subjects *subjects) {
  IdVec names = {0};
  vec_each (call, &report->calls) {
    for (uint32_t i = 0; i < call->external.count; i++)
      vec_push(&names, report->members.items[call->external.first + i]);
  }
  ids_sort_unique(&names);
  vec_each (name, &names) vec_push(subjects, (Subject){SUBJECT_LIBRARY, *name});
  vec_free(&names);
}

void subjects_list(const Report *report, unsigned kinds, Subjects *subjects) {
  list_kind(SUBJECT_POINTER, report->pointers.count, kinds, subjects);
  list_kind(SUBJECT_FUNCTION, report->functions.count, kinds, subjects);
  list_kind(SUBJECT_OBJECT, report->objects.count, kinds, subjects);
  if (kinds & SUBJECT_LIBRARY) list_library_functions(report, subjects);
  list_kind(SUBJECT_EXPRESSION, report->expressions.count, kinds, subjects);
  list_kind(SUBJECT_CALL, report->calls.count, kinds, subjects);
}

uint32_t subjects_count(const Subjects *subjects, SubjectKind kind) {
  uint32_t count = 0;
  vec_each (subject, subjects) count += subject->kind == kind;
  return count;
}

static int compare_numbers(uint32_t a, uint32_t b) { return (a > b) - (a < b); }

int place_compare(SourcePlace a, SourcePlace b) {
  if (a.file != b.file) return compare_numbers(a.file, b.file);
  return a.line != b.line ? compare_numbers(a.line, b.line) : compare_numbers(a.column, b.column);
}

static int compare_subjects(const void *left, const void *right, void *context) {
  const Report *report = context;
  const Subject *a = left, *b = right;
  SubjectFacts first = subject_facts(report, *a), second = subject_facts(report, *b);
  if (!first.place.file != !second.place.file) return first.place.file ? -1 : 1;
  int order =
      first.place.file == second.place.file
          ? place_compare(first.place, second.place)
          : strcmp(report_text(report, first.place.file), report_text(report, second.place.file));
  if (order == 0) order = compare_numbers(a->kind, b->kind);
  if (order == 0 && !first.place.file)
    order = strcmp(report_text(report, first.id), report_text(report, second.id));
  return order ? order : compare_numbers(a->index, b->index);
}

void subjects_sort(const Report *report, Subjects *subjects) {
  if (subjects->count > 1)
    qsort_r(subjects->items, subjects->count, sizeof(Subject), compare_subjects, (void *)report);
}

void subjects_points_to(const Report *report, const Subject *subjects, uint32_t count,
                        IdVec *objects) {
  IdVec members = {0};
  Map seen = {0};
  objects->count = 0;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t set = subject_facts(report, subjects[i]).points_to;
    if (set == NO_ID || !map_add(&seen, set)) continue;
    report_set_objects(report, set, &members);
    vec_each (object, &members) vec_push(objects, *object);
  }
  ids_sort_unique(objects);
  vec_free(&members);
  map_free(&seen);
}

void subject_label(Sources *sources, Subject subject, Text *out) {
  const Report *report = sources->report;
  SubjectFacts facts = subject_facts(report, subject);
  if (subject.kind != SUBJECT_EXPRESSION && subject.kind != SUBJECT_CALL) {
    text_add(out, report_text(report, facts.id));
    return;
  }
  const char *name = report_text(report, facts.name);
  SourceLine line = sources_line(sources, facts.place);
  Span word = subject.kind == SUBJECT_CALL
                  ? spelling_callee(line, report, &report->calls.items[subject.index])
                  : spelling_name_at(line, facts.place.column);
  /* In a macro, or in a file that has changed since, the name is not there to read. */
  if (word.count && spelling_equals(line, word, name))
    spelling_add(out, line, spelling_chain(line, word));
  else
    text_add(out, *name ? name : "(...)");
}

void place_add(Text *out, const Report *report, SourcePlace place) {
  char folder[PATH_MAX];
  char *path = source_path(report, place.file);
  size_t length = getcwd(folder, sizeof folder) ? strlen(folder) : 0;
  bool below = length > 1 && strncmp(path, folder, length) == 0 && path[length] == '/';
  text_printf(out, "%s:%u:%u", below ? path + length + 1 : path, place.line, place.column);
  free(path);
}

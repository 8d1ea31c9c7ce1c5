/* TARGET is looked for first among what X reaches, where a short name is seldom ambiguous. */
#include "tool/why/verdict.h"

#include <string.h>

#include "tool/query/alias.h"
#include "tool/query/call_graph.h"
#include "tool/query/resolve.h"

enum {
  POINTERS = SUBJECT_POINTER | SUBJECT_EXPRESSION,
  FUNCTIONS = SUBJECT_FUNCTION | SUBJECT_LIBRARY,
};

typedef enum { LIKE_BY_ID, LIKE_BY_NAME, LIKE_AS_PART, LIKENESS_COUNT } Likeness;

/* Whether `text` is the id, or some of its last components. */
static bool ends_id(const char *id, const char *text) {
  size_t length = strlen(id), wanted = strlen(text);
  return wanted <= length && strcmp(id + length - wanted, text) == 0 &&
         (wanted == length || strchr(":/", id[length - wanted - 1]));
}

static bool is_like(const Report *report, Subject target, const char *text, Likeness likeness) {
  SubjectFacts facts = subject_facts(report, target);
  const char *id = report_text(report, facts.id);
  if (likeness == LIKE_BY_ID) return strcmp(id, text) == 0;
  if (likeness == LIKE_BY_NAME)
    return ends_id(id, text) || strcmp(report_text(report, facts.name), text) == 0;
  return target.kind == SUBJECT_OBJECT &&
         ends_id(report_text(report, report->objects.items[target.index].base), text);
}

/* Whether a record is the target, or the whole object that it is somewhere in. */
static bool covers(const Report *report, Subject reached, Subject target) {
  if (subject_facts(report, reached).id == subject_facts(report, target).id) return true;
  return reached.kind == SUBJECT_OBJECT && target.kind == SUBJECT_OBJECT &&
         report_objects_overlap(&report->objects.items[reached.index],
                                &report->objects.items[target.index]);
}

static Subjects reached_by(const Report *report, Subject subject) {
  Subjects reached = {0};
  if (subject.kind == SUBJECT_CALL)
    subjects_callees(report, &subject, 1, &reached);
  else
    pointed_objects(report, &subject, 1, &reached);
  return reached;
}

typedef struct {
  const Report *report;
  const char *text;
  Subjects named; /* What the text means in the whole program, if it is not ambiguous. */
} Sought;

/* A text that has a meaning of its own must keep it, unless it fits a target's name as well. */
static bool is_sought(const Sought *sought, Subject reached, Likeness likeness) {
  if (likeness < LIKENESS_COUNT) return is_like(sought->report, reached, sought->text, likeness);
  vec_each (target, &sought->named)
    if (covers(sought->report, reached, *target)) return true;
  return false;
}

static bool find_pair(const Sought *sought, const Subjects *subjects, Verdict *verdict) {
  for (Likeness likeness = 0; likeness <= LIKENESS_COUNT && !verdict->holds; likeness++) {
    vec_each (subject, subjects) {
      Subjects reached = reached_by(sought->report, *subject);
      vec_each (target, &reached)
        if (!verdict->holds && is_sought(sought, *target, likeness))
          *verdict = (Verdict){*subject, *target, .holds = true};
      vec_free(&reached);
    }
  }
  return verdict->holds;
}

/* The subject that a refusal speaks of: on a line with several calls, a hidden one. */
static Subject foremost(const Report *report, const Subjects *subjects) {
  vec_each (subject, subjects)
    if (subject->kind == SUBJECT_CALL && call_is_indirect(&report->calls.items[subject->index]))
      return *subject;
  return subjects->items[0];
}

/* A place with a call means that call, unless the question makes sense only of its pointers. */
static void try_pointers_too(Sources *sources, const char *text, const Sought *sought,
                             Verdict *verdict) {
  bool seeks_function = sought->named.count && sought->named.items[0].kind & FUNCTIONS;
  if (verdict->subject.kind != SUBJECT_CALL ||
      (seeks_function && call_is_indirect(&sources->report->calls.items[verdict->subject.index])))
    return;
  Subjects pointers = {0};
  Error none;
  if (!subjects_resolve(sources, text, POINTERS, &pointers, &none)) return;
  if (!find_pair(sought, &pointers, verdict) && !seeks_function)
    verdict->subject = pointers.items[0];
  vec_free(&pointers);
}

static bool points_to_storage(const Report *report, Subject subject) {
  IdVec objects = {0};
  subjects_points_to(report, &subject, 1, &objects);
  bool points = storage_among(report, &objects) != NO_ID;
  vec_free(&objects);
  return points;
}

/* A report lists only the objects that something points to, but any variable may be asked about. */
static bool is_declared(const Program *program, const char *text) {
  const char *colon = strrchr(text, ':'), *name = colon ? colon + 1 : text;
  vec_each (home, &program->units) {
    const Unit *unit = home->unit;
    vec_each (symbol, &unit->symbols)
      if (!(symbol->flags & SYMBOL_MENTIONED) && strcmp(unit_text(unit, symbol->name), name) == 0)
        return true;
    vec_each (local, &unit->locals)
      if (local->name && strcmp(unit_text(unit, local->name), name) == 0) return true;
  }
  return false;
}

bool verdict_find(Sources *sources, const Program *program, const char *subject, const char *target,
                  Verdict *verdict, Error *error) {
  Subjects subjects = {0};
  if (!subjects_resolve(sources, subject, SUBJECT_CALL | POINTERS, &subjects, error)) return false;
  Sought sought = {sources->report, target, {0}};
  bool is_known =
      subjects_resolve(sources, target, FUNCTIONS | SUBJECT_OBJECT, &sought.named, error) ||
      subjects_resolve(sources, target, SUBJECT_POINTER, &sought.named, &(Error){0});
  *verdict = (Verdict){.subject = foremost(sources->report, &subjects)};
  if (is_known) verdict->target = sought.named.items[0];
  if (!find_pair(&sought, &subjects, verdict)) try_pointers_too(sources, subject, &sought, verdict);
  verdict->is_doubtful = !verdict->holds && !(verdict->target.kind & FUNCTIONS) &&
                         points_to_storage(sources->report, verdict->subject);
  vec_free(&subjects);
  vec_free(&sought.named);
  if (verdict->holds || is_known) return true;
  verdict->absent = target;
  return is_declared(program, target);
}

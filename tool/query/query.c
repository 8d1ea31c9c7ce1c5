/* The four questions. Each asks for the smallest report that can answer it. */
#include "tool/query/query.h"

#include "tool/query/answer.h"
#include "tool/query/inquiry.h"
#include "tool/query/resolve.h"

enum { POINTERS = SUBJECT_POINTER | SUBJECT_EXPRESSION };

static const char *operand(const Inquiry *inquiry, uint32_t index) {
  return inquiry->line.operands.items[index];
}

static bool resolve_pointers(Inquiry *inquiry, uint32_t index, Subjects *found, Error *error) {
  return inquiry_require(inquiry, REPORT_EXPRESSIONS, error) &&
         subjects_resolve(&inquiry->sources, operand(inquiry, index), POINTERS, found, error);
}

static bool pointer_subjects(Inquiry *inquiry, Subjects *subjects) {
  Error error;
  return resolve_pointers(inquiry, 0, subjects, &error);
}

static bool alias_subjects(Inquiry *inquiry, Subjects *subjects) {
  Subjects second = {0};
  Error error;
  bool resolved =
      pointer_subjects(inquiry, subjects) && resolve_pointers(inquiry, 1, &second, &error);
  vec_append(subjects, second.items, second.count);
  vec_free(&second);
  return resolved;
}

static bool answer_points_to(Inquiry *inquiry, Error *error) {
  Subjects pointers = {0};
  if (!resolve_pointers(inquiry, 0, &pointers, error)) return false;
  if (inquiry->json)
    json_points_to(&inquiry->sources, &pointers, inquiry->json);
  else
    say_points_to(&inquiry->listing, &pointers);
  vec_free(&pointers);
  return true;
}

static bool answer_alias(Inquiry *inquiry, Error *error) {
  Subjects first = {0}, second = {0};
  bool resolved =
      inquiry_require(inquiry, REPORT_EXPRESSIONS, error) &&
      subjects_resolve_one(&inquiry->sources, operand(inquiry, 0), POINTERS, &first, error) &&
      subjects_resolve_one(&inquiry->sources, operand(inquiry, 1), POINTERS, &second, error);
  if (resolved && inquiry->json)
    json_alias(&inquiry->sources, &first, &second, inquiry->json);
  else if (resolved)
    say_alias(&inquiry->listing, &first, &second);
  vec_free(&first);
  vec_free(&second);
  return resolved;
}

static bool resolve_caller(Inquiry *inquiry, const char *text, Subjects *found, Error *error) {
  const unsigned kinds = SUBJECT_FUNCTION | SUBJECT_CALL;
  if (!inquiry_require(inquiry, REPORT_CALLS, error)) return false;
  if (subjects_resolve(&inquiry->sources, text, kinds, found, error)) return true;
  Error no_pointers;
  return inquiry_require(inquiry, REPORT_EXPRESSIONS, &no_pointers) &&
         subjects_resolve(&inquiry->sources, text, kinds | POINTERS, found, error);
}

static bool callee_subjects(Inquiry *inquiry, Subjects *subjects) {
  Subjects found = {0};
  Error error;
  bool resolved = resolve_caller(inquiry, operand(inquiry, 0), &found, &error);
  vec_each (subject, &found) {
    if (subject->kind == SUBJECT_FUNCTION)
      calls_made_by(inquiry->sources.report, subject->index, subjects);
    else
      vec_push(subjects, *subject);
  }
  vec_free(&found);
  return resolved;
}

/* On a line with indirect calls, nobody is asking where the direct ones go. */
static void prefer_hidden_calls(const Report *report, Subjects *subjects) {
  uint32_t kept = 0;
  vec_each (subject, subjects)
    if (subject->kind == SUBJECT_CALL && call_is_indirect(&report->calls.items[subject->index]))
      subjects->items[kept++] = *subject;
  if (kept) subjects->count = kept;
}

static bool answer_callees(Inquiry *inquiry, Error *error) {
  Subjects subjects = {0};
  if (!resolve_caller(inquiry, operand(inquiry, 0), &subjects, error)) return false;
  if (inquiry->json) {
    json_callees(&inquiry->sources, &subjects, inquiry->json);
  } else {
    prefer_hidden_calls(inquiry->sources.report, &subjects);
    say_callees(&inquiry->listing, &subjects);
  }
  vec_free(&subjects);
  return true;
}

/* The name of an ifunc gives all of its implementations. */
static bool resolve_functions(Inquiry *inquiry, const char *text, unsigned kinds, Subjects *found,
                              Error *error) {
  return is_place(text) ? subjects_resolve_one(&inquiry->sources, text, kinds, found, error)
                        : subjects_resolve(&inquiry->sources, text, kinds, found, error);
}

typedef struct {
  Subject from, to;
  CallEdges edges;
} Chain;

static Chain shortest_between(const Report *report, const Subjects *starts, const Subjects *ends) {
  Chain best = {starts->items[0], ends->items[0], {0}};
  vec_each (from, starts)
    vec_each (to, ends) {
      Chain chain = {*from, *to, {0}};
      bool is_better = shortest_chain(report, from->index, *to, &chain.edges) &&
                       (!best.edges.count || chain.edges.count < best.edges.count);
      CallEdges worse = is_better ? best.edges : chain.edges;
      if (is_better) best = chain;
      vec_free(&worse);
    }
  return best;
}

static bool answer_chain(Inquiry *inquiry, const char *start, const Subjects *functions,
                         Error *error) {
  Subjects starts = {0};
  if (!resolve_functions(inquiry, start, SUBJECT_FUNCTION, &starts, error)) return false;
  Chain chain = shortest_between(inquiry->sources.report, &starts, functions);
  inquiry->refuted = chain.edges.count == 0;
  if (inquiry->json)
    json_chain(&inquiry->sources, chain.from, chain.to, &chain.edges, inquiry->json);
  else
    say_chain(&inquiry->listing, chain.from, chain.to, &chain.edges);
  vec_free(&chain.edges);
  vec_free(&starts);
  return true;
}

static bool answer_callers(Inquiry *inquiry, Error *error) {
  Subjects functions = {0};
  if (!inquiry_require(inquiry, REPORT_CALLS, error) ||
      !resolve_functions(inquiry, operand(inquiry, 0), SUBJECT_FUNCTION | SUBJECT_LIBRARY,
                         &functions, error))
    return false;
  const char *const *from = inquiry->choices;
  bool answered = true;
  if (*from)
    answered = answer_chain(inquiry, *from, &functions, error);
  else if (inquiry->json)
    json_callers(&inquiry->sources, &functions, inquiry->json);
  else
    vec_each (function, &functions) say_callers(&inquiry->listing, *function);
  vec_free(&functions);
  return answered;
}

int command_points_to(int argc, char **argv) {
  const Question question = {.name = "points-to",
                             .usage = "[OPTIONS] X [INPUT]",
                             .about = "Lists the objects that the pointer X may point to.",
                             .operand_count = 1,
                             .answer = answer_points_to,
                             .subjects = pointer_subjects};
  return inquiry_run(&question, argc, argv);
}

int command_alias(int argc, char **argv) {
  const Question question = {.name = "alias",
                             .usage = "[OPTIONS] X Y [INPUT]",
                             .about = "Says whether two pointers may point to the same memory.",
                             .operand_count = 2,
                             .answer = answer_alias,
                             .subjects = alias_subjects};
  return inquiry_run(&question, argc, argv);
}

int command_callees(int argc, char **argv) {
  const Question question = {
      .name = "callees",
      .usage = "[OPTIONS] X [INPUT]",
      .about = "Lists the functions that X, a call, a function or a pointer, may call.",
      .operand_count = 1,
      .answer = answer_callees,
      .subjects = callee_subjects};
  return inquiry_run(&question, argc, argv);
}

int command_callers(int argc, char **argv) {
  const char *from = NULL;
  const Option option = {"from",        0,
                         "F",           "show a shortest chain of calls from the function F",
                         option_string, (void *)&from};
  const Question question = {.name = "callers",
                             .usage = "[OPTIONS] X [INPUT]",
                             .about =
                                 "Lists the calls, direct or not, that may reach the function X.",
                             .operand_count = 1,
                             .options = &option,
                             .option_count = 1,
                             .choices = (const void *)&from,
                             .answer = answer_callers};
  return inquiry_run(&question, argc, argv);
}

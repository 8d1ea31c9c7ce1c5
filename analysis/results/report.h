/* The results in the user's terms, as flat arrays. An analysis builds one, the JSON report is its
 * written form, and every command that answers questions reads one. docs/report.md has the fields.
 */
#ifndef CPA_ANALYSIS_RESULTS_REPORT_H
#define CPA_ANALYSIS_RESULTS_REPORT_H

#include "analysis/unit/place.h"
#include "support/diagnostics.h"
#include "support/strings.h"

#define REPORT_ANYWHERE INT64_MIN /* An offset that is written as null. */

typedef enum {
  REPORT_CALLS,       /* Functions and calls alone. */
  REPORT_POINTERS,    /* Objects, sets and pointers too. */
  REPORT_EXPRESSIONS, /* Expressions too; these are never written as JSON. */
  REPORT_REFERENCES,  /* References too; nor are these. */
} ReportScope;

typedef struct {
  StringId id, name, base;
  StringId kind; /* global, local, heap, function, string, literal, library, storage, unknown or
                    variable */
  int64_t offset;
  SourcePlace place;
} ReportObject;

typedef struct {
  Span objects;     /* In `members`, ascending. */
  uint32_t extends; /* An earlier set that shares no object with these, or NO_ID. */
} ReportSet;

typedef struct {
  StringId id, name, type;
  StringId function; /* The id of the function that it is local to, or 0. */
  SourcePlace place;
  uint32_t points_to;
} ReportPointer;

typedef struct {
  StringId id, name;
  SourcePlace place; /* Of its name, in its definition. */
  uint32_t end_line;
  bool reachable;
} ReportFunction;

typedef struct {
  StringId id;     /* "caller::callee#n": the nth call in the caller that is spelled `callee`. */
  StringId callee; /* The called name, or the last name in the called expression. */
  uint32_t caller; /* In `functions`. */
  bool indirect, unknown;
  bool external_is_all; /* `external` names all the outside code. A saved report does not say. */
  StringId via; /* For a call that a library makes back into the program: that library function. */
  StringId reason; /* Why an indirect call has no target: never-reached, never-assigned or
                      unknown-code. Otherwise 0. */
  Span targets;    /* In `members`: indices of `functions`, ascending. */
  Span external; /* In `members`: the StringIds of library functions that it may reach, by name. */
  SourcePlace place;
  uint32_t end_line, end_column; /* Just past the closing parenthesis. */
} ReportCall;

/* A pointer-valued expression, such as `c->read` or `c->read->handler`. */
typedef struct {
  SourcePlace place; /* Of its last name. */
  StringId name;     /* That name. */
  uint32_t function; /* In `functions`. */
  uint32_t points_to;
  bool dereferenced;
} ReportExpression;

/* Another name of a function or a variable. */
typedef struct {
  StringId id, name;
  Span targets; /* In `members`: the StringIds of the ids that it stands for. */
  SourcePlace place;
} ReportAlias;

/* A name in the source, with the variable or function that it refers to. A place has several where
 * a macro or a header is expanded with different meanings. */
typedef struct {
  SourcePlace place;
  StringId name;
  StringId id; /* A function's, or a variable's as the base of its objects. */
  bool is_function;
} ReportReference;

/* An option that affects the results. Reports that differ in one are not comparable. */
typedef struct {
  StringId name, value;
} ReportOption;

/* A function with neither body nor model. */
typedef struct {
  StringId name;
  StringId stub; /* A definition in C to start a model from. */
  uint32_t cost; /* How many places its calls hand to unknown code. */
} ReportUnmodelled;

/* The lines of a file that use pointers, as analysis/results/outline.h describes. */
typedef struct {
  StringId file, lines;
  Span names; /* In `members`: StringIds. */
} ReportOutline;

typedef struct {
  Strings strings;
  StringId root;
  bool complete;
  bool bounded; /* The solver stopped after `bound` rounds of stores: facts may be missing. */
  uint32_t bound;
  uint32_t file_count;
  VEC(ReportOption) options;
  VEC(ReportObject) objects;
  VEC(ReportSet) sets;
  VEC(ReportPointer) pointers;
  VEC(ReportFunction) functions;
  VEC(ReportAlias) aliases;
  VEC(ReportCall) calls;
  VEC(ReportExpression) expressions;
  VEC(ReportReference) references;
  VEC(ReportUnmodelled) unmodelled; /* Costliest first. */
  VEC(ReportOutline) outlines;
  IdVec members;
  Diagnostics diagnostics;
} Report;

static inline const char *report_text(const Report *report, StringId id) {
  return strings_get(&report->strings, id);
}

/* Replaces `objects` with all the members of a set, ascending. */
void report_set_objects(const Report *report, uint32_t set, IdVec *objects);
/* Whether two places may be the same memory. */
bool report_objects_overlap(const ReportObject *a, const ReportObject *b);
void report_free(Report *report);

#endif

/* What a question is about: a record of the report, whichever array it lies in. */
#ifndef CPA_TOOL_QUERY_SUBJECT_H
#define CPA_TOOL_QUERY_SUBJECT_H

#include "tool/query/source.h"

/* Bits, so that a caller can say which kinds it accepts. */
typedef enum {
  SUBJECT_POINTER = 1 << 0,
  SUBJECT_FUNCTION = 1 << 1,
  SUBJECT_OBJECT = 1 << 2,
  SUBJECT_LIBRARY = 1 << 3, /* A function outside the program; `index` is its name's StringId. */
  SUBJECT_EXPRESSION = 1 << 4,
  SUBJECT_CALL = 1 << 5,
} SubjectKind;

typedef struct {
  SubjectKind kind;
  uint32_t index; /* In the report's array of that kind. */
} Subject;

typedef VEC(Subject) Subjects;

typedef struct {
  StringId id; /* 0 for an expression. */
  StringId name;
  SourcePlace place;
  uint32_t points_to; /* NO_ID unless it is a pointer or an expression. */
} SubjectFacts;

SubjectFacts subject_facts(const Report *report, Subject subject);
/* Appends every subject of the given kinds. */
void subjects_list(const Report *report, unsigned kinds, Subjects *subjects);
uint32_t subjects_count(const Subjects *subjects, SubjectKind kind);
/* By file, line and column. */
void subjects_sort(const Report *report, Subjects *subjects);
/* Replaces `objects` with all that the pointers and expressions among the subjects may point to. */
void subjects_points_to(const Report *report, const Subject *subjects, uint32_t count,
                        IdVec *objects);

/* Appends what a person would call it: an id, or for an expression or call its text. */
void subject_label(Sources *sources, Subject subject, Text *out);
/* The place, or a zeroed one if it is in a library model, where no editor could go. */
SourcePlace on_disk(const Report *report, SourcePlace place);
/* Appends `file:line:column`, with a path that is right from the current folder. */
void place_add(Text *out, const Report *report, SourcePlace place);
int place_compare(SourcePlace a, SourcePlace b);

#endif

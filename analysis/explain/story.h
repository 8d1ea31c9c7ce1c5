/* A witness retold for a person: the source lines that carry an address, with a phrase for each. */
#ifndef CPA_ANALYSIS_EXPLAIN_STORY_H
#define CPA_ANALYSIS_EXPLAIN_STORY_H

#include "analysis/explain/claims.h"

/* Strings and places are those of the report that the story was told for. */
typedef struct {
  SourcePlace place; /* Zeroed for what happens outside the source. */
  StringId phrase;
  StringId model;  /* The library function whose model it rests on, or 0. */
  bool is_unknown; /* It rests on what unknown code may do. */
  IdVec premises;  /* The chapters that show where its pointers point. */
} StoryStep;

typedef struct {
  StringId claim; /* 0 for the first chapter, which is about the question. */
  VEC(StoryStep) steps;
} Chapter;

typedef VEC(Chapter) Story;

/* Adds the first chapter, and with `full` one for each pointer that a load or store goes through.
 */
void story_tell(Story *story, const NodeNames *names, const Evidence *evidence, bool full,
                Report *report);
/* Adds a step without premises to the first chapter, as part of the last if they share a line. */
void story_append(Story *story, StoryStep step, Report *report);
bool story_ends_on_line(const Story *story, SourcePlace place);
void story_free(Story *story);

#endif

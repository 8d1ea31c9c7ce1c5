/* One run of libclang's parser. */
#ifndef CPA_ANALYSIS_LOWER_PARSE_H
#define CPA_ANALYSIS_LOWER_PARSE_H

#include "analysis/commands/words.h"
#include "analysis/lower/libclang.h"
#include "support/error.h"

typedef struct {
  const char *directory, *file;
  Words arguments;
  unsigned options;      /* CXTranslationUnit_Flags */
  bool hide_precompiled; /* Leave a precompiled header's declarations out of the top level. */
  VEC(struct CXUnsavedFile) overlays;
  CXIndex index;
  CXTranslationUnit parsed;
  char *problem;         /* The first error, without its place; NULL when libclang gave none. */
  uint32_t problem_line; /* 0 when it is not in the file itself. */
} Parse;

/* Has libclang see a copy of `text` at `path`, whatever is on disk. */
void parse_overlay(Parse *parse, const char *path, const char *text, size_t size);
/* Includes the header ahead of the file, and of any that later arguments name. */
void parse_force_header(Parse *parse, const char *path, const char *text);
/* True when there was no error. It can be run again. */
bool parse_run(Parse *parse, Error *error);
void parse_free(Parse *parse);

#endif

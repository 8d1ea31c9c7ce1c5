/* One run of libclang's parser. */
#ifndef CPA_ANALYSIS_LOWER_PARSE_H
#define CPA_ANALYSIS_LOWER_PARSE_H

#include "analysis/commands/words.h"
#include "analysis/lower/libclang.h"
#include "support/error.h"

/* An error, after which the syntax tree may lack something. */
typedef struct {
  char *message; /* Without its place. */
  CXSourceLocation location;
  bool is_fatal;       /* The parser stopped here. */
  bool follows_a_call; /* A declaration conflicts with the one that an earlier call implied. */
} Problem;

typedef struct {
  const char *directory, *file;
  Words arguments;
  unsigned options;      /* CXTranslationUnit_Flags */
  bool hide_precompiled; /* Leave a precompiled header's declarations out of the top level. */
  VEC(struct CXUnsavedFile) overlays;
  CXIndex index;
  CXTranslationUnit parsed; /* NULL when libclang gave none. */
  VEC(Problem) problems;
  VEC(Problem) dropped_cleanups; /* Attributes whose function takes another type of pointer. */
} Parse;

/* Has libclang see a copy of `text` at `path`, whatever is on disk or was laid over it before. */
void parse_overlay(Parse *parse, const char *path, const char *text, size_t size);
/* NULL when there is none at `path`. */
struct CXUnsavedFile *parse_find_overlay(const Parse *parse, const char *path);
/* Includes the header ahead of the file, and of any that later arguments name. */
void parse_force_header(Parse *parse, const char *path, const char *text);
/* True when there was no problem. `error` is set only if nothing was parsed. It can be run again.
 */
bool parse_run(Parse *parse, Error *error);
/* Puts a problem into words, and gives its line, or 0 if it is not in the file itself. */
uint32_t parse_describe(const Parse *parse, const Problem *problem, Error *error);
void parse_free(Parse *parse);

#endif

/* Parses the directives that many files start with only once. A unit that is lowered on top of a
 * precompiled prefix is the same as one lowered without. Call these in a worker process. */
#ifndef CPA_ANALYSIS_LOWER_PRECOMPILE_H
#define CPA_ANALYSIS_LOWER_PRECOMPILE_H

#include "analysis/lower/lower.h"
#include "support/digest.h"

/* Where libclang finds a prefix by its descriptor. No build spells a path so. */
#define PREFIX_FOLDER "/proc/thread-self/fd/"

typedef struct {
  int file;         /* Holds the precompiled header; -1 stands for no prefix at all. */
  bool has_roots;   /* It defines something that is lowered even if nothing refers to it. */
  uint32_t counter; /* The next value of __COUNTER__. */
} Precompiled;

/* The top of a file, which a prefix stands for. */
typedef struct {
  uint32_t size;
  Digest contents;
} FileTop;

/* What a precompiled header is made from. */
typedef struct {
  char *directives;
  const CompileCommand *command; /* Of one file that starts so. */
  Words varying;                 /* The macros whose -D values differ among those files. */
} PrefixSource;

/* Precompiles the directives as they would be read, after those of `base`, in the command's file.
 * Writes to `result->file`. False when a precompiled header cannot stand for them. */
bool precompile(const PrefixSource *source, Precompiled base, Precompiled *result);
/* False, and no unit, when the file has to be lowered without the prefix. */
bool lower_on_prefix(const CompileCommand *command, const Words *varying, Precompiled prefix,
                     FileTop top, Unit *unit);

/* The size of NAME in an argument -DNAME=VALUE; 0 for any other argument. */
size_t defined_name_size(const char *argument);
bool defines_one_of(const char *argument, const Words *names);

#endif

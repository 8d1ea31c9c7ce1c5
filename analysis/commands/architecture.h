/* The architectures and systems that may reach libclang in a triple. GPUs are not among them:
 * clang's driver runs a tool to find which one the machine has. */
#ifndef CPA_ANALYSIS_COMMANDS_ARCHITECTURE_H
#define CPA_ANALYSIS_COMMANDS_ARCHITECTURE_H

#include <stdbool.h>

/* Lists of flags hold patterns for what follows `-m` or `-mno-`. */
typedef struct {
  const char *names;         /* Patterns for the first part of a triple. */
  const char *narrow, *wide; /* Its variants with 32-bit and 64-bit pointers, if it has both. */
  const char *to_narrow, *to_wide; /* The flags that choose them. */
  const char *kept, *irrelevant;
  const char *stand_in, *macro; /* If clang lacks it: what is parsed for, and what GCC defines. */
} Architecture;

/* NULL when the triple's architecture is not known, or it is no triple at all. */
const Architecture *architecture_of(const char *triple);

bool triple_has_architecture(const char *triple, const char *patterns);
void triple_set_architecture(char **triple, const char *name);
/* The triple with `unknown` for each vendor or system that is not listed. The caller frees it. */
char *triple_of_known_parts(const char *triple);

#endif

/* Confines the errors of a parse to the declarations that they are in. Clang drops what it cannot
 * understand, and silently drops what depends on that, so no part of such a declaration's tree is
 * trusted. It is unknown code, which may use whatever its words could name. */
#ifndef CPA_ANALYSIS_LOWER_DAMAGE_H
#define CPA_ANALYSIS_LOWER_DAMAGE_H

#include "analysis/lower/outline.h"
#include "analysis/lower/parse.h"
#include "support/diagnostics.h"

typedef struct {
  const Parse *parse;
  Outline outline;
  Strings symbols;   /* The functions and variables that the top level validly declares. */
  Strings lost;      /* The names that are declared, but cannot be used. */
  IdVec lost_from;   /* For each of them, its declaration's turn in the outline's order. */
  Map broken;        /* The keys of the declarations that are not trusted. */
  Strings mentioned; /* All that those may refer to. It grows as more are found. */
  Diagnostics diagnostics;
  uint32_t error_count, warning_count;
} Damage;

/* NULL, or else a problem that puts the whole file in doubt, such as a missing header. */
const Problem *problem_beyond_repair(const Parse *parse);
/* The parse must have kept a detailed preprocessing record. False when its errors cannot be
 * confined. Free the damage either way. */
bool damage_assess(const Parse *parse, Damage *damage);
/* Whether a definition is unknown code, by its own error or by resting on another's. */
bool damage_covers(Damage *damage, CXCursor definition);
void damage_free(Damage *damage);

#endif

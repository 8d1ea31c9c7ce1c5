/* A unit: one lowered C file, as plain data. */
#ifndef CPA_ANALYSIS_UNIT_UNIT_H
#define CPA_ANALYSIS_UNIT_UNIT_H

#include "support/diagnostics.h"
#include "support/error.h"
#include "support/strings.h"

/* In rising order of precedence, where several units define a name. */
typedef enum { UNIT_BUILTIN_MODELS, UNIT_USER_MODELS, UNIT_PROGRAM } UnitRole;

typedef struct {
  UnitRole role;
  bool failed;
  Strings strings;
  StringId file;
  IdVec inputs; /* The absolute paths of every file that the parser read. */
  Diagnostics diagnostics;
} Unit;

typedef VEC(Unit) UnitList;

/* A unit for a file that could not be lowered, with an error that says why. */
void unit_init_failed(Unit *unit, const char *file, const char *code, const char *reason);
/* Appends the unit to `bytes`, magic number and format version first. */
void unit_encode(const Unit *unit, Text *bytes);
/* Reads one unit at `*position` and moves past it. Any bytes are safe to pass. */
bool unit_decode(const void *bytes, size_t size, size_t *position, Unit *unit, Error *error);
void unit_free(Unit *unit);

#endif

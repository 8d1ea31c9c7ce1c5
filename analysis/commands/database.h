/* Reads the JSON of a compilation database. */
#ifndef CPA_ANALYSIS_COMMANDS_DATABASE_H
#define CPA_ANALYSIS_COMMANDS_DATABASE_H

#include "analysis/commands/invocation.h"

typedef struct {
  const char *name;   /* For messages. */
  const char *folder; /* Absolute; a relative `directory` starts here. */
  Compilers compilers;
  Invocations invocations;
  Diagnostics bad_entries;
} Database;

/* May change the text. Fails when the text is not a JSON array. An entry that is wrong costs only
 * itself. */
bool database_parse(Text *text, Database *database, Error *error);

#endif

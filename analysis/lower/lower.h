/* Parses one C file with libclang and lowers it to a unit. Call it in a worker process: it enters
 * the command's directory, and libclang may crash or hang. */
#ifndef CPA_ANALYSIS_LOWER_LOWER_H
#define CPA_ANALYSIS_LOWER_LOWER_H

#include "analysis/commands/commands.h"
#include "analysis/unit/unit.h"

typedef struct {
  const CompileCommand *command;
  const char *source; /* Text that stands in for the file on disk, or NULL. */
  UnitRole role;
} LowerRequest;

/* Always gives a unit: one that could not be parsed is marked failed, with the reason. */
void lower_file(const LowerRequest *request, Unit *unit);

#endif

/* Chooses the project's folder. Ids in a report start there, so it should not move when the build
 * folder does. The caller frees the result. */
#ifndef CPA_ANALYSIS_COMMANDS_ROOT_H
#define CPA_ANALYSIS_COMMANDS_ROOT_H

#include "analysis/commands/commands.h"

/* `builds` is the deepest folder that holds every entry's directory. */
char *root_of_build(const CompileCommands *commands, const char *builds,
                    const char *database_folder);
char *root_of_files(const CompileCommands *commands, const char *current_folder);

#endif

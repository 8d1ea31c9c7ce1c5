/* The files that add flags to a command. cpa reads them itself, so that their flags meet the same
 * filter as any other. */
#ifndef CPA_ANALYSIS_COMMANDS_FLAG_FILES_H
#define CPA_ANALYSIS_COMMANDS_FLAG_FILES_H

#include "analysis/commands/invocation.h"

/* Reads the file at the absolute `path`, and lists it in the invocation. */
bool flag_file_read(Invocation *invocation, const char *path, Text *text, Error *error);
/* Warns that the flags of a file are lost. `kind` is such as "specs file". */
void flag_file_warn(Invocation *invocation, const char *kind, const char *name, const char *why);
/* The first of `folders` that has the file `name`, joined with it, or NULL. The caller frees it. */
char *flag_file_find(const Words *folders, const char *name);

/* Appends `word`, or for `@file` the words of that response file. */
void response_files_expand(Invocation *invocation, const char *word, Words *words);

/* These take `flags` after spellings_unify. */

/* The words of clang's configuration files, which come before the command's own. */
Words config_files_read(Invocation *invocation, const Words *flags);
/* Appends the words that GCC's specs files put before and after the command's own. */
void specs_files_read(Invocation *invocation, const Words *flags, Words *before, Words *after);

#endif

/* Turns a build's own compile commands into the arguments that libclang needs. */
#ifndef CPA_ANALYSIS_COMMANDS_COMMANDS_H
#define CPA_ANALYSIS_COMMANDS_COMMANDS_H

#include "analysis/commands/words.h"
#include "support/diagnostics.h"
#include "support/error.h"

typedef struct {
  char *directory; /* Absolute; where the compiler ran. */
  char *file;      /* Absolute and normalised. */
  char *output;    /* The object file, absolute; empty when the command names none. */
  char *target;    /* The target triple; empty for this machine's. */
  Words arguments; /* For libclang: no compiler name, no input, only harmless flags. */
} CompileCommand;

typedef VEC(CompileCommand) CompileCommands;

typedef struct {
  char *root; /* The project's folder, absolute. */
  CompileCommands
      commands;          /* C only, without repeats, in an order that the input's cannot change. */
  Words other_languages; /* The files that are compiled, but not as C. */
  Words files_read;      /* The database, and the files of flags that it names. Absolute. */
  Diagnostics diagnostics; /* Entries that were left out, and why. Files are absolute. */
} CommandList;

/* Both fail when the input has no C file, and leave `list` empty when they fail. */

/* `path` is a compilation database or a folder that holds one. */
bool commands_from_database(const char *path, CommandList *list, Error *error);
/* One command a file, each with the same flags, run in the current folder. */
bool commands_from_files(const Words *files, const Words *flags, CommandList *list, Error *error);
void command_list_free(CommandList *list);

/* Appends the arguments that every parse for `target` needs, whatever the build says. */
void commands_base_arguments(const char *target, Words *arguments);
/* Appends those, and the command's own that the built-in models must share. */
void commands_model_arguments(const CompileCommand *command, Words *arguments);
/* Changes the arguments of a parse that failed, when they may be the cause, and says whether it
 * did. `problem` is libclang's first error, or NULL when it gave no translation unit at all. No
 * change is made twice, so a loop of parsing and mending ends. */
bool commands_mend_arguments(const char *target, const char *problem, Words *arguments);
/* Warns of each of the command's flags that mending has dropped. */
void commands_warn_of_mending(const CompileCommand *command, const Words *mended,
                              Diagnostics *diagnostics);

#endif

/* Turns a build's own compile commands into the arguments that libclang needs. */
#ifndef CPA_ANALYSIS_COMMANDS_COMMANDS_H
#define CPA_ANALYSIS_COMMANDS_COMMANDS_H

#include "support/diagnostics.h"
#include "support/error.h"

typedef VEC(char *) Words;

typedef struct {
  char *directory; /* Absolute; relative paths in `arguments` start here. */
  char *file;      /* Absolute and normalised. */
  char *output;    /* The object file, absolute; empty when the command names none. */
  char *target;    /* The target triple; empty for this machine's. */
  Words arguments; /* For libclang: no compiler name, no input, nothing that writes a file. */
} CompileCommand;

typedef struct {
  char *root; /* The project's folder, absolute. */
  VEC(CompileCommand)
      commands; /* C only, without repeats, in an order that the input's cannot change. */
  Diagnostics diagnostics; /* Entries that were left out, and why. Files are absolute. */
} CommandList;

/* `path` is a compilation database or a folder that holds one. */
bool commands_from_database(const char *path, CommandList *list, Error *error);
/* One command a file, each with the same flags, run in the current folder. */
bool commands_from_files(const Words *files, const Words *flags, CommandList *list, Error *error);
void command_list_free(CommandList *list);

#endif

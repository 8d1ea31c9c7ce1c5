/* What one run of a compiler means for parsing, in three steps: invocation.c finds the compiler
 * in a command line and gathers its flags, flags.c reads them, and arguments.c writes libclang's
 * arguments. */
#ifndef CPA_ANALYSIS_COMMANDS_INVOCATION_H
#define CPA_ANALYSIS_COMMANDS_INVOCATION_H

#include "analysis/commands/commands.h"
#include "analysis/commands/compiler.h"

typedef enum { INPUT_C, INPUT_HEADER, INPUT_OTHER_LANGUAGE, INPUT_BINARY } InputKind;

/* Every path is absolute, except where a comment says otherwise. */
typedef struct {
  char *directory, *file;
  char *output;    /* NULL when the command names none. */
  char *language;  /* The `-x` in force at `file`, or NULL. */
  char *target;    /* The value of `--target`, or NULL. */
  char *toolchain; /* The value of `--gcc-toolchain`, or NULL. */
  const Compiler *compiler;
  CompilerKind kind; /* The compiler's, unless `--driver-mode` changes it. */

  Words flags;           /* Those that libclang gets whatever the target, in its spelling. */
  Words machine_flags;   /* Those that only some targets accept. */
  Words dropped;         /* Those that it never gets, without a value that is a word of its own. */
  Words include_folders; /* Also in `flags`. */
  Words macro_headers;   /* The values of `-imacros`, as written. */
  Words forced_headers;  /* The values of `-include`, as written. */
  Words precompiled;     /* The values of `-include-pch`. */
  Words sources;         /* Every C file on the command line. */
  Words files_read;      /* The files that gave flags. */
  unsigned files_tried;
  Diagnostics problems; /* They matter only if the file is C. */

  bool names_system_headers; /* It has `--sysroot` or `-nostdinc`. */
  bool only_preprocesses;
  bool inner; /* A step that a compiler driver ran, or not a compiler at all. */
} Invocation;

typedef VEC(Invocation) Invocations;

/* `directory` is absolute, and `file` starts there. `line` has the whole command. */
Invocation invocation_parse(const char *directory, const char *file, const Words *line,
                            Compilers *compilers);
InputKind invocation_input_kind(const Invocation *invocation);
void invocation_set_output(Invocation *invocation, const char *path);
void invocations_free(Invocations *invocations);

/* `flags` are all that the compiler gets, from files too, after spellings_unify. */
void invocation_read_flags(Invocation *invocation, const Words *flags);

/* The invocations that precompile a header. */
typedef VEC(const Invocation *) HeaderBuilds;

/* What the user must be told of the commands. */
typedef struct {
  Diagnostics *diagnostics;
  Strings dropped; /* Flags, each of which is checked once at the end. */
} Remarks;

/* The command that parses `file`, which is one of the invocation's inputs. */
CompileCommand invocation_command(const Invocation *invocation, const char *file,
                                  const HeaderBuilds *headers, Remarks *remarks);

#endif

/* What a compiler's name and its place on disk tell. No compiler is ever run. */
#ifndef CPA_ANALYSIS_COMMANDS_COMPILER_H
#define CPA_ANALYSIS_COMMANDS_COMPILER_H

#include "support/strings.h"

typedef enum {
  COMPILER_NONE,
  COMPILER_GCC, /* Also any C compiler that is not known to be of another kind. */
  COMPILER_CLANG,
  COMPILER_EMSCRIPTEN,
  COMPILER_MSVC, /* cl, or another with its options. */
  COMPILER_CXX,
} CompilerKind;

typedef struct {
  char *program; /* As written, or absolute if that has a folder. */
  CompilerKind kind;
  bool is_known;
  char *prefix;         /* What precedes the tool, as in `arm-none-eabi-gcc-12`; may be empty. */
  const char *standard; /* The flag for its default standard; NULL for gnu17, or if unknown. */

  /* These are NULL when the compiler is not on this machine. */
  char *folder;         /* Of its real file. */
  char *installation;   /* The folder above that. */
  char *private_folder; /* GCC's lib/gcc/TRIPLE/VERSION. */
} Compiler;

/* The compilers that have been met, so that each is looked for once. Zeroed, it is empty. */
typedef struct {
  bool names_only; /* Do not look for them on disk. */
  Strings programs;
  VEC(Compiler *) list;
} Compilers;

CompilerKind compiler_kind(const char *program);
/* A relative `program` starts at `directory`. The result lasts as long as `compilers`. */
const Compiler *compilers_find(Compilers *compilers, const char *program, const char *directory);
void compilers_free(Compilers *compilers);

#endif

/* What the name of a compiler tells. No compiler is ever run. */
#ifndef CPA_ANALYSIS_COMMANDS_COMPILER_H
#define CPA_ANALYSIS_COMMANDS_COMPILER_H

typedef enum {
  COMPILER_NONE,
  COMPILER_GCC, /* Any C compiler with GCC's options, other than clang. */
  COMPILER_CLANG,
  COMPILER_CXX,
  COMPILER_MSVC,
} CompilerKind;

CompilerKind compiler_kind(const char *program);
/* What precedes the tool's name, as in `arm-none-eabi-gcc-12`; may be empty. The caller frees it.
 */
char *compiler_prefix(const char *program);
/* The folder above the compiler's `bin`, or NULL when the compiler is not on this machine. */
char *compiler_installation(const char *program, const char *directory);

#endif

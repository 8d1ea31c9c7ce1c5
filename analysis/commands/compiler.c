/* Reading a compiler's name: PREFIX-TOOL-VERSION. */
#include "analysis/commands/compiler.h"

#include <string.h>

#include "analysis/commands/words.h"
#include "support/path.h"

static CompilerKind tool_kind(const char *tool) {
  if (word_matches(tool, "distcc icecc")) return COMPILER_NONE;
  if (word_matches(tool, "*++ icpc icpx")) return COMPILER_CXX;
  if (word_matches(tool, "*clang icx")) return COMPILER_CLANG;
  if (word_matches(tool, "cl")) return COMPILER_MSVC;
  return word_matches(tool, "*cc c") ? COMPILER_GCC : COMPILER_NONE; /* `c` is c89 or c99. */
}

/* Drops `.exe` and a version, as in `gcc13` and `clang19.exe`. */
static void trim_tool(char *tool) {
  size_t length = strlen(tool) - (word_matches(tool, "*.exe") ? strlen(".exe") : 0);
  while (length > 0 && strchr("0123456789.", tool[length - 1])) length--;
  tool[length] = '\0';
}

/* Cuts parts off the end of `name`, up to and including the tool. */
static CompilerKind cut_tool(char *name) {
  for (;;) {
    char *dash = strrchr(name, '-'), *tool = dash ? dash + 1 : name;
    trim_tool(tool);
    CompilerKind kind = tool_kind(tool);
    bool is_suffix = !*tool || word_matches(tool, "posix win mp");
    *(dash ? dash : name) = '\0';
    if (!dash || !is_suffix) return kind;
  }
}

CompilerKind compiler_kind(const char *program) {
  if (*path_extension(program) && !word_matches(program, "*.exe") &&
      !strchr("0123456789", *path_extension(program)))
    return COMPILER_NONE; /* A source file, such as `main.c` or `main.cc`. */
  char *name = alloc_string(path_basename(program));
  CompilerKind kind = cut_tool(name);
  free(name);
  return kind;
}

char *compiler_prefix(const char *program) {
  char *name = alloc_string(path_basename(program));
  (void)cut_tool(name);
  return name;
}

/* The real file behind `folder`/`program`, unless it is a cache that poses as the compiler. */
static char *real_compiler(const char *folder, const char *program) {
  char *path = path_resolve(folder, program), *real = realpath(path, NULL);
  free(path);
  if (real && !word_matches(path_basename(real), "*ccache distcc icecc")) return real;
  free(real);
  return NULL;
}

static char *search_path(const char *name) {
  char *found = NULL, *rest;
  const char *variable = getenv("PATH");
  char *folders = alloc_string(variable ? variable : "/usr/bin");
  for (char *folder = strtok_r(folders, ":", &rest); folder && !found;
       folder = strtok_r(NULL, ":", &rest))
    if (folder[0] == '/') found = real_compiler(folder, name);
  free(folders);
  return found;
}

char *compiler_installation(const char *program, const char *directory) {
  char *file = strchr(program, '/') ? real_compiler(directory, program) : NULL;
  if (!file) file = search_path(path_basename(program));
  if (!file) return NULL;
  char *installation = path_resolve(file, "../..");
  free(file);
  return installation;
}

/* Finds the top of a project from where its sources are and where they are compiled. */
#include "analysis/commands/root.h"

#include <string.h>

#include "support/path.h"

/* The deepest folder with every source that is not within `excluded`; NULL when none is left. */
static char *folder_of_sources(const CompileCommands *commands, const char *excluded) {
  char *folder = NULL;
  vec_each (command, commands) {
    if (excluded && path_is_within(command->file, excluded)) continue;
    char *parent = path_parent(command->file);
    if (folder) {
      path_keep_common(folder, parent);
      free(parent);
    } else {
      folder = parent;
    }
  }
  return folder;
}

static bool is_top(const char *folder) { return strcmp(folder, "/") == 0; }

/* These are the build systems that can build outside the source tree. */
static bool configures_a_build(const char *folder) {
  return path_holds(folder, "CMakeLists.txt") || path_holds(folder, "meson.build") ||
         path_holds(folder, "configure") || path_holds(folder, "Kbuild");
}

/* The outermost folder from `limit` down to `sources` that configures a build, or NULL. */
static char *source_tree(const char *sources, const char *limit) {
  size_t length = strlen(limit);
  for (;;) {
    char *folder = format_string("%.*s", (int)length, sources);
    if (configures_a_build(folder)) return folder;
    free(folder);
    if (!sources[length]) return NULL;
    length += 1 + strcspn(sources + length + 1, "/");
  }
}

static char *root_by_commands(const CompileCommands *commands, const char *builds) {
  if (is_top(builds)) return folder_of_sources(commands, NULL);
  char *sources = folder_of_sources(commands, builds), *common = alloc_string(builds);
  if (!sources) return common;
  path_keep_common(common, sources);
  char *root = source_tree(sources, common);
  if (!root) root = alloc_string(is_top(common) ? sources : common);
  free(common);
  free(sources);
  return root;
}

char *root_of_build(const CompileCommands *commands, const char *builds,
                    const char *database_folder) {
  char *root = root_by_commands(commands, builds);
  /* A recursive make may compile in one subfolder only, with its headers in another. */
  if (!path_is_within(root, database_folder) || configures_a_build(root) ||
      !path_holds(database_folder, "Makefile"))
    return root;
  free(root);
  return alloc_string(database_folder);
}

char *root_of_files(const CompileCommands *commands, const char *current_folder) {
  char *sources = folder_of_sources(commands, NULL);
  if (is_top(current_folder) || !path_is_within(sources, current_folder)) return sources;
  free(sources);
  return alloc_string(current_folder);
}

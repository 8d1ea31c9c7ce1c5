/* File names. Every `char *` that these functions give is the caller's to free. */
#ifndef CPA_SUPPORT_PATH_H
#define CPA_SUPPORT_PATH_H

#include <stdbool.h>

/* `path` as seen from the absolute folder `base`, without `.`, `..` or repeated slashes. Symbolic
 * links stay as they are, unless a `..` leads out of one. */
char *path_resolve(const char *base, const char *path);
/* The rest of a path that starts at the working folder, being relative or, as Bazel writes it,
 * under /proc/self/cwd. NULL for any other. */
const char *path_from_working_folder(const char *path);
/* The folder that holds an absolute, resolved path. */
char *path_parent(const char *path);
const char *path_basename(const char *path);
/* What follows the last dot of the base name; empty when it has none. */
const char *path_extension(const char *path);

/* Whether `path` is `folder` or lies below it. Both are absolute and resolved. */
bool path_is_within(const char *path, const char *folder);
/* The part of `path` below `root`, which may be NULL; all of it if it lies elsewhere. */
const char *relative_path(const char *root, const char *path);
/* Shortens `folder` to the deepest folder that also holds `path`. */
void path_keep_common(char *folder, const char *path);

/* Whether a real path's name is one that C source and its fragments have, outside git's own files.
 * Macros can make any text parse, so only the name can say that a file is C. */
bool path_is_named_as_c(const char *path);

bool path_is_file(const char *path);
bool path_is_folder(const char *path);
/* Whether `folder` has a file or folder of this relative name. */
bool path_holds(const char *folder, const char *name);
/* Whether both names exist and lead to one file. */
bool path_same_file(const char *a, const char *b);

#endif

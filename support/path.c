/* Joining, comparing and probing file names. */
#include "support/path.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/text.h"

static bool is_link(const char *path) {
  struct stat status;
  return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

/* The parent of a link to a folder is the parent of its target. */
static void go_up(Text *path) {
  char *target = path->count && is_link(path->items) ? realpath(path->items, NULL) : NULL;
  if (target) {
    text_truncate(path, 0);
    text_add(path, target);
    free(target);
  }
  if (path->count) text_truncate(path, (uint32_t)(strrchr(path->items, '/') - path->items));
}

static void follow(Text *path, const char *steps) {
  while (*(steps += strspn(steps, "/"))) {
    size_t size = strcspn(steps, "/");
    if (size == 2 && steps[0] == '.' && steps[1] == '.') {
      go_up(path);
    } else if (size != 1 || steps[0] != '.') {
      text_add_char(path, '/');
      text_add_bytes(path, steps, size);
    }
    steps += size;
  }
}

const char *path_from_working_folder(const char *path) {
  static const char *const links[] = {"/proc/self/cwd", "/proc/thread-self/cwd"};
  for (size_t i = 0; i < COUNT_OF(links); i++)
    if (path_is_within(path, links[i])) return path + strlen(links[i]);
  return *path == '/' ? NULL : path;
}

char *path_resolve(const char *base, const char *path) {
  Text resolved = {0};
  const char *relative = path_from_working_folder(path);
  if (relative) follow(&resolved, base);
  follow(&resolved, relative ? relative : path);
  if (resolved.count == 0) text_add_char(&resolved, '/');
  return text_release(&resolved);
}

/* Cuts at a slash, keeping the one that is the root. */
static void cut_at(char *path, size_t slash) { path[slash ? slash : 1] = '\0'; }

char *path_parent(const char *path) {
  char *parent = alloc_string(path);
  cut_at(parent, (size_t)(path_basename(path) - path - 1));
  return parent;
}

const char *path_basename(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
  const char *dot = strrchr(path_basename(path), '.');
  return dot ? dot + 1 : "";
}

bool path_is_within(const char *path, const char *folder) {
  size_t length = strlen(folder);
  return strncmp(path, folder, length) == 0 &&
         (length == 1 || path[length] == '/' || path[length] == '\0');
}

void path_keep_common(char *folder, const char *path) {
  if (path_is_within(path, folder)) return;
  size_t slash = 0, at = 0;
  for (; folder[at] && folder[at] == path[at]; at++)
    if (folder[at] == '/') slash = at;
  cut_at(folder, folder[at] == '/' && path[at] == '\0' ? at : slash);
}

bool path_is_named_as_c(const char *path) {
  static const char *const extensions[] = {"c",   "h",   "i",   "C",   "H",   "inc", "incl",
                                           "inl", "def", "tbl", "tab", "gen", "x"};
  for (size_t i = 0; i < COUNT_OF(extensions); i++)
    if (strcmp(path_extension(path), extensions[i]) == 0) return !strstr(path, "/.git/");
  return false;
}

bool path_is_file(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool path_is_folder(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_holds(const char *folder, const char *name) {
  char *path = format_string("%s/%s", folder, name);
  bool exists = access(path, F_OK) == 0;
  free(path);
  return exists;
}

bool path_same_file(const char *a, const char *b) {
  struct stat first, second;
  return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}

const char *relative_path(const char *root, const char *path) {
  if (!root || path[0] != '/' || !path_is_within(path, root) || strcmp(path, root) == 0)
    return path;
  path += strlen(root);
  return path + (*path == '/');
}

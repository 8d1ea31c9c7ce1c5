/* Judges a file by its real path, so that no link and no spelling gets round the rule. */
#include "tool/html/sources.h"

#include <libgen.h>
#include <string.h>

#include "support/path.h"

/* The nearest folder at or above a real path that is a git checkout, or NULL. */
static char *checkout_around(const char *path) {
  char *at = alloc_string(path);
  while (at && !path_holds(at, ".git")) {
    char *parent = at[1] ? path_parent(at) : NULL;
    free(at);
    at = parent;
  }
  return at;
}

static bool holds_home(const char *folder) {
  const char *named = getenv("HOME");
  char *home = named ? realpath(named, NULL) : NULL;
  bool holds = path_is_within(home ? home : "/", folder);
  free(home);
  return holds;
}

/* The checkout around a real folder, or else the folder. NULL where that would be the whole home.
 */
static char *project_at(const char *folder) {
  char *checkout = folder ? checkout_around(folder) : NULL;
  if (checkout && !holds_home(checkout)) return checkout;
  free(checkout);
  return folder && !holds_home(folder) ? alloc_string(folder) : NULL;
}

static bool lies_under(const char *path, const char *folder) {
  return path && folder && path_is_within(path, folder);
}

/* A saved report can give any root, so it is believed only about the project that it lies in, or
 * else the one where the user is working. */
static char *project_of_report(const char *folder, const char *root) {
  char *project = project_at(folder);
  if (lies_under(root, project)) return project;
  free(project);
  char *here = realpath(".", NULL);
  project = project_at(here);
  free(here);
  return project;
}

/* The real folder that the input was named in. The input itself may be a link to elsewhere. */
static char *folder_of_input(const Settings *settings, const Words *inputs) {
  const char *given = inputs->count ? inputs->items[0] : settings->database;
  char *path = given ? alloc_string(given) : nearest_database(".");
  char *folder = path ? realpath(path_is_folder(path) ? path : dirname(path), NULL) : NULL;
  free(path);
  return folder;
}

/* A database widens its root by listing a file further up, but not past its own checkout. */
static char *trusted_folder(const Pipeline *pipeline, const Words *inputs, const char *root) {
  if (pipeline->settings->analysis.root || inputs->count > 1) return alloc_string("/");
  char *folder = folder_of_input(pipeline->settings, inputs), *trusted = NULL;
  if (!pipeline->analysis)
    trusted = project_of_report(folder, root);
  else if (!folder || !(trusted = checkout_around(folder)))
    trusted = alloc_string("/");
  free(folder);
  return trusted;
}

SourceBounds source_bounds(const Pipeline *pipeline, const Words *inputs) {
  char *root = realpath(report_text(&pipeline->report, pipeline->report.root), NULL);
  return (SourceBounds){root, trusted_folder(pipeline, inputs, root)};
}

void source_bounds_free(SourceBounds *bounds) {
  free(bounds->root);
  free(bounds->trusted);
}

SourceVerdict source_verdict(const SourceBounds *bounds, const Report *report, StringId file,
                             char **path) {
  const char *root = report_text(report, report->root);
  char *spelled = root[0] == '/' ? path_resolve(root, report_text(report, file)) : NULL;
  bool is_own = spelled && path_is_within(spelled, root);
  *path = is_own ? realpath(spelled, NULL) : NULL;
  free(spelled);
  if (!is_own) return SOURCE_FOREIGN;
  if (!*path || !path_is_file(*path)) return SOURCE_MISSING;
  if (!lies_under(*path, bounds->root)) return SOURCE_LINKS_OUT;
  if (!path_is_named_as_c(*path)) return SOURCE_NOT_C;
  return lies_under(*path, bounds->trusted) ? SOURCE_ALLOWED : SOURCE_UNTRUSTED;
}

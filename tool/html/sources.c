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

/* A saved report can give any root, so it is believed only about where the user is working. */
static char *working_project(void) {
  char *here = realpath(".", NULL), *project = here ? checkout_around(here) : NULL;
  if (project && !holds_home(project)) {
    free(here);
    return project;
  }
  free(project);
  if (here && !holds_home(here)) return here;
  free(here);
  return NULL;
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
static char *trusted_folder(const Pipeline *pipeline, const Words *inputs) {
  if (pipeline->settings->analysis.root || inputs->count > 1) return alloc_string("/");
  if (!pipeline->analysis) return working_project();
  char *folder = folder_of_input(pipeline->settings, inputs);
  char *checkout = folder ? checkout_around(folder) : NULL;
  free(folder);
  return checkout ? checkout : alloc_string("/");
}

SourceBounds source_bounds(const Pipeline *pipeline, const Words *inputs) {
  const char *root = report_text(&pipeline->report, pipeline->report.root);
  return (SourceBounds){realpath(root, NULL), trusted_folder(pipeline, inputs)};
}

void source_bounds_free(SourceBounds *bounds) {
  free(bounds->root);
  free(bounds->trusted);
}

static bool lies_under(const char *path, const char *folder) {
  return folder && path_is_within(path, folder);
}

/* Macros can make any text parse, so the name has to say that it is C too. */
static bool is_named_as_c(const char *path) {
  static const char names[] = "*.c *.h *.i *.C *.H *.inc *.incl *.inl *.def *.tbl *.tab *.gen *.x";
  return word_matches(path_basename(path), names) && !strstr(path, "/.git/");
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
  if (!is_named_as_c(*path)) return SOURCE_NOT_C;
  return lies_under(*path, bounds->trusted) ? SOURCE_ALLOWED : SOURCE_UNTRUSTED;
}

/* The phrases and paths that several formats of `cpa diff` use. */
#include "tool/diff/print.h"

#include <inttypes.h>
#include <string.h>

#include "support/path.h"
#include "support/printable.h"
#include "tool/report/places.h"

char *diff_path(const DiffView *view, StringId file) {
  const char *name = diff_text(view->diff, file);
  if (!view->source_root || !file_name_is_on_disk(name) || view->root[0] != '/')
    return alloc_string(name);
  char *path = path_resolve(view->root, name);
  if (path_is_within(path, view->source_root)) {
    const char *rest = path + strlen(view->source_root);
    rest += *rest == '/';
    memmove(path, rest, strlen(rest) + 1);
  }
  return path;
}

bool diff_is_in_repository(const DiffView *view, StringId file) {
  char *path = diff_path(view, file);
  bool within = file_name_is_on_disk(path) && path[0] != '/' && strncmp(path, "../", 3) != 0 &&
                (!view->source_files || strings_find(view->source_files, path) != NO_ID);
  free(path);
  return within;
}

void diff_add_headline(Text *out, const Diff *diff, DiffKind kind) {
  static const char *const titles[] = {"Indirect calls", "Direct calls", "Points-to sets"};
  const uint64_t *facts = diff->sections[kind].facts;
  text_printf(out, "%s: %" PRIu64 " target%s added, %" PRIu64 " removed", titles[kind],
              facts[DIFF_ADDED], facts[DIFF_ADDED] == 1 ? "" : "s", facts[DIFF_REMOVED]);
}

const char *diff_site_note(const DiffSite *site) {
  static const char *const notes[] = {"", " (new)", " (gone)"};
  return notes[site->status];
}

void diff_add_targets(Text *out, const DiffView *view, const DiffChange *change,
                      const char *indent) {
  for (DiffSign sign = 0; sign < DIFF_SIGN_COUNT; sign++) {
    const IdVec *targets = &change->targets[sign];
    char mark = sign == DIFF_ADDED ? '+' : '-';
    uint32_t shown = diff_shown(view, targets->count, SHOWN_TARGETS);
    for (uint32_t i = 0; i < shown; i++) {
      text_printf(out, "%s%c ", indent, mark);
      text_add_printable(out, diff_text(view->diff, targets->items[i]));
      text_add_char(out, '\n');
    }
    if (shown < targets->count)
      text_printf(out, "%s%c ... and %u more\n", indent, mark, targets->count - shown);
  }
}

void diff_add_verdict(Text *out, const DiffView *view) {
  RuleSet broken = rules_broken(view->diff, view->fail_on);
  if (!broken) {
    bool changed = rules_broken(view->diff, RULES_ANY);
    text_add(out, changed ? "Passed: no change is of a kind that fails." : "No changes.");
    return;
  }
  const char *separator = "Failed on ";
  for (unsigned i = 0; i < RULE_COUNT; i++) {
    if (!rules_have(broken, i)) continue;
    text_printf(out, "%s%s", separator, diff_rules[i].name);
    separator = ", ";
  }
  text_add_char(out, '.');
}

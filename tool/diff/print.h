/* The output formats of `cpa diff`, and what they share. */
#ifndef CPA_TOOL_DIFF_PRINT_H
#define CPA_TOOL_DIFF_PRINT_H

#include "support/stream.h"
#include "tool/diff/diff.h"
#include "tool/diff/rules.h"

typedef struct {
  const Diff *diff;
  RuleSet fail_on;
  bool all;                    /* Cut no list short. */
  const Diagnostics *warnings; /* Why the reports are not quite comparable. */
  const char *root;            /* The new report's. */
  const char *source_root;     /* Paths are printed relative to it; NULL for `root`. */
  const Strings *source_files; /* The repository's, as they are printed; NULL if unknown. */
} DiffView;

typedef void DiffPrinter(const DiffView *view, Stream *out);
DiffPrinter diff_print_text, diff_print_markdown, diff_print_json, diff_print_sarif;

/* How much of each list a person is shown. */
enum { SHOWN_CHANGES = 40, SHOWN_SITES = 8, SHOWN_TARGETS = 20 };

static inline uint32_t diff_shown(const DiffView *view, uint32_t count, uint32_t limit) {
  return view->all || count < limit ? count : limit;
}

/* The caller frees it. */
char *diff_path(const DiffView *view, StringId file);
bool diff_is_in_repository(const DiffView *view, StringId file);
/* Such as "Indirect calls: 2 targets added, 0 removed". */
void diff_add_headline(Text *out, const Diff *diff, DiffKind kind);
/* "", " (new)" or " (gone)". */
const char *diff_site_note(const DiffSite *site);
/* A line for each target, marked + or -. */
void diff_add_targets(Text *out, const DiffView *view, const DiffChange *change,
                      const char *indent);
/* The sentence that says how the check went. */
void diff_add_verdict(Text *out, const DiffView *view);

#endif

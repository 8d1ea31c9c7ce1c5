/* A diff for a pull request. All text from the reports goes inside fenced blocks, where Markdown,
 * HTML and @mentions are inert; every line there starts with a marker, so none can end a block. */
#include "support/printable.h"
#include "tool/diff/print.h"

/* Three sections of this size fit into a GitHub comment, which holds 65,536 characters. */
enum { SECTION_BYTES = 20000 };

static void add_site(const DiffView *view, const DiffSite *site, Text *out) {
  text_add(out, "@@ ");
  text_add_printable(out, diff_text(view->diff, site->id));
  text_printf(out, "%s @@", diff_site_note(site));
  if (site->place.file) {
    char *path = diff_path(view, site->place.file);
    text_add_char(out, ' ');
    text_add_printable(out, path);
    text_printf(out, ":%u", site->place.line);
    free(path);
  }
  text_add_char(out, '\n');
}

static void add_change(const DiffView *view, const DiffChange *change, Text *out) {
  uint32_t shown = diff_shown(view, change->sites.count, SHOWN_SITES);
  for (uint32_t i = 0; i < shown; i++) add_site(view, &change->sites.items[i], out);
  if (shown < change->sites.count)
    text_printf(out, "@@ ... and %u more with the same change @@\n", change->sites.count - shown);
  diff_add_targets(out, view, change, "");
}

/* Gives how many changes fitted. */
static uint32_t print_changes(const DiffView *view, const DiffSection *section, Stream *out) {
  uint32_t limit = diff_shown(view, section->changes.count, SHOWN_CHANGES), shown = 0;
  Text lines = {0};
  for (size_t size = 0; shown < limit; shown++) {
    text_truncate(&lines, 0);
    add_change(view, &section->changes.items[shown], &lines);
    size += lines.count;
    if (size > SECTION_BYTES && !view->all) break;
    text_add_bytes(&out->text, lines.items, lines.count);
    stream_drain(out);
  }
  vec_free(&lines);
  return shown;
}

static void print_section(const DiffView *view, DiffKind kind, Stream *out) {
  const DiffSection *section = &view->diff->sections[kind];
  RuleSet broken = rules_broken(view->diff, view->fail_on);
  bool open = kind == DIFF_INDIRECT;
  for (unsigned i = 0; i < RULE_COUNT; i++)
    open |= rules_have(broken, i) && diff_rules[i].kind == kind;
  text_printf(&out->text, "\n<details%s><summary>", open ? " open" : "");
  diff_add_headline(&out->text, view->diff, kind);
  text_add(&out->text, "</summary>\n\n```diff\n");
  uint32_t left = section->changes.count - print_changes(view, section, out);
  text_add(&out->text, "```\n\n");
  if (left)
    text_printf(&out->text, "There are %u more changes; `cpa diff --all` lists them.\n\n", left);
  text_add(&out->text, "</details>\n");
}

void diff_print_markdown(const DiffView *view, Stream *out) {
  text_add(&out->text, "### Pointer analysis\n\n**");
  diff_add_verdict(&out->text, view);
  text_add(&out->text, "**\n");
  vec_each (warning, view->warnings) {
    text_add(&out->text, "\n```\nWarning: ");
    text_add_printable(&out->text, warning->message);
    text_add(&out->text, "\n```\n");
  }
  for (DiffKind kind = 0; kind < DIFF_KIND_COUNT; kind++)
    if (view->diff->sections[kind].changes.count) print_section(view, kind, out);
}

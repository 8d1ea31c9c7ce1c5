/* A diff for a terminal or a log, with `file:line:column:` lines that editors can jump to. */
#include "support/printable.h"
#include "tool/diff/print.h"

static void print_sites(const DiffView *view, const DiffChange *change, Stream *out) {
  uint32_t shown = diff_shown(view, change->sites.count, SHOWN_SITES);
  for (const DiffSite *site = change->sites.items; site < change->sites.items + shown; site++) {
    if (site->place.file) {
      char *path = diff_path(view, site->place.file);
      text_add_printable(&out->text, path);
      text_printf(&out->text, ":%u:%u: ", site->place.line, site->place.column);
      free(path);
    }
    text_add_printable(&out->text, diff_text(view->diff, site->id));
    text_printf(&out->text, "%s\n", diff_site_note(site));
    stream_drain(out);
  }
  if (shown < change->sites.count)
    text_printf(&out->text, "... and %u more with the same change\n", change->sites.count - shown);
}

static void print_section(const DiffView *view, DiffKind kind, Stream *out) {
  const DiffSection *section = &view->diff->sections[kind];
  diff_add_headline(&out->text, view->diff, kind);
  text_add_char(&out->text, '\n');
  uint32_t shown = diff_shown(view, section->changes.count, SHOWN_CHANGES);
  for (uint32_t i = 0; i < shown; i++) {
    const DiffChange *change = &section->changes.items[i];
    print_sites(view, change, out);
    diff_add_targets(&out->text, view, change, "  ");
  }
  if (shown < section->changes.count)
    text_printf(&out->text, "... and %u more changes; --all lists everything\n",
                section->changes.count - shown);
  text_add_char(&out->text, '\n');
}

void diff_print_text(const DiffView *view, Stream *out) {
  vec_each (warning, view->warnings) {
    text_add(&out->text, "Warning: ");
    text_add_printable(&out->text, warning->message);
    text_add(&out->text, "\n\n");
  }
  for (DiffKind kind = 0; kind < DIFF_KIND_COUNT; kind++)
    if (view->diff->sections[kind].changes.count) print_section(view, kind, out);
  diff_add_verdict(&out->text, view);
  text_add_char(&out->text, '\n');
}

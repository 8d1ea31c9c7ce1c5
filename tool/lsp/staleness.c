/* Any edit may change any answer, but only those in the edited file are marked, or all would be. */
#include "tool/lsp/staleness.h"

#include "support/path.h"
#include "support/printable.h"

const char *stale_reason(Workspace *workspace, StringId file) {
  if (!file) return NULL;
  Buffer *buffer = workspace_file_buffer(workspace, file);
  if (buffer->is_broken) return "this file has errors, so its last good version is used";
  if (buffer_is_edited(buffer)) return "this file has changed since it was analysed";
  return workspace->is_outdated ? "the last run failed, so an earlier result is used" : NULL;
}

void add_broken_files(const Workspace *workspace, Text *out) {
  const Report *report = &workspace->report;
  const Strings *broken = &workspace->analysed.broken;
  uint32_t count = strings_count(broken) - 1;
  if (count == 0) return;
  text_add_printable(out, relative_path(report_text(report, report->root), strings_get(broken, 1)));
  if (count == 1)
    text_add(out, " has errors, so its last good version is used");
  else
    text_printf(out, " and %u more have errors, so their last good versions are used", count - 1);
}

/* The closing summary. */
#include "tool/analyse/summary.h"

#include <string.h>

enum { SHOWN_STUBS = 5 };

static const char *plural(uint32_t count) { return count == 1 ? "" : "s"; }

static void print_indented(const char *lines) {
  while (*lines) {
    int size = (int)strcspn(lines, "\n");
    cli_say("  %.*s", size, lines);
    lines += size + (lines[size] == '\n');
  }
}

static void print_unmodelled(const Report *report) {
  uint32_t count = report->unmodelled.count;
  if (count == 0) return;
  cli_say("cpa: %u function%s neither a body nor a model. For smaller answers, fill in %s and pass "
          "%s with --models FILE.c:",
          count, count == 1 ? " has" : "s have",
          count == 1             ? "this stub"
          : count <= SHOWN_STUBS ? "these stubs"
                                 : "these stubs of the costliest",
          count == 1 ? "it" : "them");
  for (uint32_t i = 0; i < count && i < SHOWN_STUBS; i++) {
    const ReportUnmodelled *function = &report->unmodelled.items[i];
    cli_say("  /* %s hands %u place%s to unknown code. */", report_text(report, function->name),
            function->cost, plural(function->cost));
    print_indented(report_text(report, function->stub));
  }
}

void summary_print_remarks(const Pipeline *pipeline) {
  Diagnostics all = pipeline_diagnostics(pipeline);
  cli_diagnostics(&all, SEVERITY_NOTE);
  cli_diagnostics(&all, SEVERITY_WARNING);
  diagnostics_free(&all);
  print_unmodelled(&pipeline->report);
}

static void add_files(Text *line, const Pipeline *pipeline) {
  uint32_t files = 0, failed = 0;
  vec_each (unit, &pipeline->units) {
    files += unit->role == UNIT_PROGRAM;
    failed += unit->role == UNIT_PROGRAM && diagnostics_have_error(&unit->diagnostics);
  }
  if (pipeline->analysis) files = pipeline->report.file_count; /* --program may leave some out. */
  text_printf(line, "%u file%s", files, plural(files));
  if (failed) text_printf(line, " (%u failed)", failed);
}

static void add_results(Text *line, const Report *report, bool only_calls) {
  uint32_t indirect = 0, resolved = 0;
  vec_each (call, &report->calls) {
    if (!call->indirect || call->via) continue;
    indirect++;
    resolved += call->targets.count || call->external.count;
  }
  if (!only_calls)
    text_printf(line, ", %u pointer%s", report->pointers.count, plural(report->pointers.count));
  text_printf(line, ", %u of %u indirect call%s resolved", resolved, indirect, plural(indirect));
}

void summary_print_totals(const Pipeline *pipeline, bool complete) {
  Text line = {0};
  add_files(&line, pipeline);
  if (pipeline->analysis)
    add_results(&line, &pipeline->report, pipeline->settings->only_calls);
  else
    text_add(&line, " lowered");
  cli_say("cpa: %s, %.2f s%s", line.items, stats_total_seconds(&pipeline->stats),
          complete ? "" : "; the result is incomplete");
  vec_free(&line);
}

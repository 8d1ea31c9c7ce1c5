/* The pipeline's later steps: from units to the report. input.c has the earlier ones. */
#include "tool/pipeline.h"

#include <string.h>

#include "support/path.h"

bool pipeline_link(Pipeline *pipeline, Error *error) {
  pipeline->options = pipeline->settings->analysis;
  pipeline->options.root = pipeline->input.root;
  pipeline->options.program = pipeline->program;
  stats_begin(&pipeline->stats, "link");
  pipeline->analysis = analysis_link(&pipeline->units, &pipeline->options, error);
  stats_end(&pipeline->stats);
  return pipeline->analysis != NULL;
}

bool pipeline_solve(Pipeline *pipeline, Error *error) {
  stats_begin(&pipeline->stats, "solve");
  bool solved = analysis_solve(pipeline->analysis, error);
  stats_end(&pipeline->stats);
  if (solved && pipeline->settings->stats)
    stats_add_counts(&pipeline->stats, analysis_stats(pipeline->analysis));
  return solved;
}

static const char *from_root(const Pipeline *pipeline, const char *path) {
  const char *root = pipeline->input.root;
  if (!root || *path != '/' || !path_is_within(path, root)) return path;
  path += strlen(root);
  return path + (*path == '/');
}

static void add_diagnostics(const Pipeline *pipeline, const Diagnostics *from, Diagnostics *to) {
  vec_each (item, from)
    diagnose(to, item->severity, item->code, from_root(pipeline, item->file), item->line, "%s",
             item->message);
}

/* The message about an error in a header starts with its path. */
static void shorten_messages(const Pipeline *pipeline, Diagnostics *diagnostics) {
  vec_each (item, diagnostics) {
    const char *rest = from_root(pipeline, item->message);
    memmove(item->message, rest, strlen(rest) + 1);
  }
}

/* Taken from the units, so that `cpa link` says the same as a run in one step. */
static void describe_options(Pipeline *pipeline) {
  Words models = {0};
  vec_each (unit, &pipeline->units)
    if (unit->role == UNIT_USER_MODELS)
      words_add(&models, from_root(pipeline, unit_text(unit, unit->file)));
  const char *program = pipeline->program ? from_root(pipeline, pipeline->program) : NULL;
  settings_describe(pipeline->settings, program, &models, &pipeline->report);
  words_free(&models);
}

void pipeline_report(Pipeline *pipeline, ReportScope scope) {
  Report *report = &pipeline->report;
  stats_begin(&pipeline->stats, "results");
  report_free(report);
  *report = (Report){0};
  if (pipeline->nodes) report_nodes_free(pipeline->nodes);
  analysis_report_with_nodes(pipeline->analysis, scope, report, pipeline->nodes);
  describe_options(pipeline);
  add_diagnostics(pipeline, &pipeline->input.diagnostics, &report->diagnostics);
  shorten_messages(pipeline, &report->diagnostics);
  diagnostics_normalise(&report->diagnostics);
  if (diagnostics_have_error(&report->diagnostics)) report->complete = false;
  stats_end(&pipeline->stats);
}

bool pipeline_run(Pipeline *pipeline, const Words *inputs, const Words *flags, ReportScope scope,
                  Error *error) {
  if (!pipeline_find_input(pipeline, inputs, flags, error) || !pipeline_lower(pipeline, error) ||
      !pipeline_link(pipeline, error) || !pipeline_solve(pipeline, error))
    return false;
  pipeline_report(pipeline, scope);
  return true;
}

static bool has_report(const Pipeline *pipeline) { return pipeline->report.root != 0; }

Diagnostics pipeline_diagnostics(const Pipeline *pipeline) {
  Diagnostics all = {0};
  if (has_report(pipeline)) {
    diagnostics_append(&all, &pipeline->report.diagnostics);
    return all;
  }
  add_diagnostics(pipeline, &pipeline->input.diagnostics, &all);
  vec_each (unit, &pipeline->units) add_diagnostics(pipeline, &unit->diagnostics, &all);
  shorten_messages(pipeline, &all);
  diagnostics_normalise(&all);
  return all;
}

int pipeline_finish(Pipeline *pipeline) {
  Diagnostics all = pipeline_diagnostics(pipeline);
  bool complete = has_report(pipeline) ? pipeline->report.complete : !diagnostics_have_error(&all);
  vec_each (item, &all)
    if (!pipeline->warned && !pipeline->settings->quiet &&
        word_matches(item->code, "overridden-model unknown-allocator"))
      cli_diagnostic(item);
  cli_diagnostics(&all, SEVERITY_ERROR);
  diagnostics_free(&all);
  const char *cache_problem = pipeline->frontend.cache_problem.message;
  if (*cache_problem && !pipeline->settings->quiet) cli_say("cpa: warning: %s", cache_problem);
  if (pipeline->settings->stats) stats_print(&pipeline->stats);
  return complete ? STATUS_DONE : STATUS_INCOMPLETE;
}

void pipeline_free(Pipeline *pipeline) {
  report_free(&pipeline->report);
  if (pipeline->analysis) analysis_free(pipeline->analysis);
  vec_each (unit, &pipeline->units) unit_free(unit);
  vec_free(&pipeline->units);
  command_list_free(&pipeline->input);
  stats_free(&pipeline->stats);
  free(pipeline->program);
  *pipeline = (Pipeline){.settings = pipeline->settings, .output = pipeline->output};
}

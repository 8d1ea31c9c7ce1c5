/* Chooses between reading a report and running the pipeline. */
#include "tool/report/load.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "tool/query/source.h"
#include "tool/report/json.h"

bool is_saved_report(const CommandLine *line) {
  if (line->operands.count != 1) return false;
  const char *path = line->operands.items[0];
  struct stat status;
  return (stat(path, &status) == 0 && S_ISFIFO(status.st_mode)) || report_file_is_json_object(path);
}

bool output_spares_report(const char *output, const char *path, const Report *report,
                          Error *error) {
  if (!output_overwrites(output)) return true;
  bool spares = output_spares(output, path, error);
  IdVec files = {0};
  source_list(report, &files);
  for (uint32_t i = 0; spares && i < files.count; i++) {
    char *source = source_path(report, files.items[i]);
    spares = output_spares(output, source, error);
    free(source);
  }
  vec_free(&files);
  return spares;
}

static bool move_root(Report *report, const char *root, Error *error) {
  char *moved = realpath(root, NULL);
  if (!moved) return fail(error, "cannot use --root %s: %s", root, strerror(errno));
  report->root = strings_intern(&report->strings, moved);
  free(moved);
  return true;
}

/* They could not be honoured, so they must not be ignored. */
static bool has_analysis_options(const Settings *settings, const CommandLine *line) {
  Report described = {0};
  settings_describe(settings, settings->analysis.program, NULL, &described);
  bool any = described.options.count;
  report_free(&described);
  return any || line->flags.count || settings->database || settings->frontend.models.count ||
         settings->analysis.solve.has_bound;
}

bool load_report(Pipeline *pipeline, const CommandLine *line, ReportScope scope, Error *error) {
  if (!is_saved_report(line))
    return pipeline_run(pipeline, &line->operands, &line->flags, scope, error);
  const char *path = line->operands.items[0], *root = pipeline->settings->analysis.root;
  if (has_analysis_options(pipeline->settings, line))
    return fail(error, "%s is a saved report, which options of the analysis cannot change", path);
  Report *report = &pipeline->report;
  return report_read_json(path, report, error) && (!root || move_root(report, root, error)) &&
         output_spares_report(pipeline->output, path, report, error);
}

int loaded_report_status(Pipeline *pipeline) {
  if (pipeline->analysis) return pipeline_finish(pipeline);
  if (pipeline->report.complete) return STATUS_DONE;
  cli_say("cpa: warning: the report is incomplete, so targets may be missing");
  return STATUS_INCOMPLETE;
}

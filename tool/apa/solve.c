/* cpa solve: the report on a file of constraints. */
#include "tool/apa/apa.h"

#include <errno.h>
#include <string.h>

#include "analysis/apa/apa.h"
#include "support/file.h"
#include "support/path.h"
#include "tool/cli/settings.h"
#include "tool/output.h"
#include "tool/report/json.h"
#include "tool/stats.h"

typedef struct {
  Settings settings;
  const char *input, *output_path;
  Output output;
  ApaFile file;
  Solution solution;
  Report report;
  Stats stats;
} Run;

static bool reads_standard_input(const Run *run) { return strcmp(run->input, "-") == 0; }

static const char *input_name(const Run *run) {
  return reads_standard_input(run) ? "<stdin>" : run->input;
}

static const char *input_path(const Run *run) {
  return reads_standard_input(run) ? "/dev/stdin" : run->input;
}

static bool read_input(Run *run, Error *error) {
  Text text = {0};
  stats_begin(&run->stats, "read");
  bool valid = file_read_text(input_path(run), &text, error) &&
               apa_parse(input_name(run), text_string(&text), text.count, &run->file, error);
  stats_end(&run->stats);
  vec_free(&text);
  return valid;
}

static bool solve_input(Run *run, Error *error) {
  stats_begin(&run->stats, "solve");
  bool solved = solve(&run->file.system, &run->settings.analysis.solve, &run->solution, error);
  stats_end(&run->stats);
  stats_add_counts(&run->stats, &run->solution.stats);
  return solved;
}

static bool write_report(Run *run, Error *error) {
  char *folder = realpath(".", NULL);
  if (!folder) return fail(error, "cannot find the current folder: %s", strerror(errno));
  char *path = path_resolve(folder, input_name(run));
  stats_begin(&run->stats, "report");
  apa_report(&run->file, &run->solution, path, &run->report);
  free(path);
  free(folder);
  settings_describe(&run->settings, NULL, NULL, &run->report);
  bool written = report_write_json(&run->report, run->output.file);
  written = output_close(&run->output, written, error);
  stats_end(&run->stats);
  return written;
}

static int run_solve(Run *run) {
  Error error;
  if (!settings_check(&run->settings, &error) ||
      !output_spares(run->output_path, input_path(run), &error) ||
      !output_open(&run->output, run->output_path, &error) || !read_input(run, &error) ||
      !solve_input(run, &error) || !write_report(run, &error))
    return cli_fail(&error);
  vec_each (diagnostic, &run->report.diagnostics) cli_diagnostic(diagnostic);
  if (run->settings.stats) stats_print(&run->stats);
  if (!run->settings.quiet)
    cli_say("cpa: %u pointers, %u statements, %.2f s", run->report.pointers.count,
            run->file.system.statements.count, stats_total_seconds(&run->stats));
  return run->report.complete ? STATUS_DONE : STATUS_INCOMPLETE;
}

int command_solve(int argc, char **argv) {
  Run run = {0};
  CommandLine line = {
      .name = "solve",
      .usage = "[OPTIONS] FILE.apa",
      .about = "Solves a text file of constraints, or standard input for -, and writes the report.",
      .notes = "One statement a line; # starts a comment. docs/constraints.md has the rest.\n"
               "  a = &b    a = b    a = *b    *a = b    a == b\n"
               "  block s s.next s.data    a = b + 1    a = *(b + 2)    *(a + 1) = b"};
  cli_add(&line, (Option){"output", 'o', "FILE", "write the report to FILE", option_string,
                          &run.output_path});
  settings_add_options(&line, &run.settings, SETTINGS_SOLVE | SETTINGS_MESSAGES);
  int status;
  if (cli_parse(&line, argc, argv, &status)) {
    vec_each (word, &line.flags) words_add(&line.operands, *word);
    run.input = line.operands.count == 1 ? line.operands.items[0] : NULL;
    status = run.input ? run_solve(&run) : cli_usage_error("solve", "name one file of constraints");
  }
  output_discard(&run.output);
  apa_free(&run.file);
  solution_free(&run.solution);
  report_free(&run.report);
  stats_free(&run.stats);
  settings_free(&run.settings);
  cli_free(&line);
  return status;
}

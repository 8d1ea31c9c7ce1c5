/* The three commands differ in where they start and where they stop. */
#include "tool/analyse/commands.h"

#include <string.h>
#include <unistd.h>

#include "analysis/frontend/unit_file.h"
#include "tool/analyse/summary.h"
#include "tool/output.h"
#include "tool/report/json.h"

typedef struct {
  CommandLine line;
  Settings settings;
  Output output;
  Pipeline pipeline;
} Run;

typedef bool Steps(Run *run, Error *error);

static bool open_output(Run *run, Error *error) {
  return output_open(&run->output, run->pipeline.output, error);
}

static bool find_input(Run *run, Error *error) {
  return pipeline_find_input(&run->pipeline, &run->line.operands, &run->line.flags, error) &&
         open_output(run, error);
}

static bool solve_and_write(Run *run, Error *error) {
  Pipeline *pipeline = &run->pipeline;
  if (!pipeline_link(pipeline, error) || !pipeline_solve(pipeline, error)) return false;
  pipeline_report(pipeline, run->settings.only_calls ? REPORT_CALLS : REPORT_POINTERS);
  stats_begin(&pipeline->stats, "write");
  bool written =
      output_close(&run->output, report_write_json(&pipeline->report, run->output.file), error);
  stats_end(&pipeline->stats);
  return written;
}

static bool analyse(Run *run, Error *error) {
  return find_input(run, error) && pipeline_lower(&run->pipeline, error) &&
         solve_and_write(run, error);
}

static bool link_units(Run *run, Error *error) {
  vec_each (path, &run->line.flags) words_add(&run->line.operands, *path);
  if (run->line.operands.count == 0)
    return fail(error, "name the unit files to link, which `cpa lower` writes");
  return open_output(run, error) &&
         pipeline_read_units(&run->pipeline, &run->line.operands, error) &&
         solve_and_write(run, error);
}

static bool lower(Run *run, Error *error) {
  Pipeline *pipeline = &run->pipeline;
  const FrontendOptions *options = &run->settings.frontend;
  if (!find_input(run, error)) return false;
  if (isatty(fileno(run->output.file)))
    return fail(error, "a unit file is not for a terminal; name a file with -o");
  if (!pipeline_lower(pipeline, error)) return false;
  UnitFileHeader header = {.input = digest_commands(&pipeline->input.commands),
                           .shard = options->shard,
                           .shard_count = options->shard_count ? options->shard_count : 1,
                           .root = pipeline->input.root,
                           .diagnostics = pipeline->input.diagnostics};
  stats_begin(&pipeline->stats, "write");
  bool written = output_close(&run->output,
                              unit_file_write(&header, &pipeline->units, run->output.file), error);
  stats_end(&pipeline->stats);
  return written;
}

static int conclude(Run *run) {
  if (!run->settings.quiet) summary_print_remarks(&run->pipeline);
  run->pipeline.warned = true;
  int status = pipeline_finish(&run->pipeline);
  if (!run->settings.quiet) summary_print_totals(&run->pipeline, status == STATUS_DONE);
  return status;
}

/* Parses the command line, takes the steps and releases the run. */
static int execute(Run *run, Steps *steps, int argc, char **argv) {
  run->pipeline.settings = &run->settings;
  Error error;
  int status;
  if (cli_parse(&run->line, argc, argv, &status))
    status = steps(run, &error) ? conclude(run) : cli_fail(&error);
  output_discard(&run->output);
  pipeline_free(&run->pipeline);
  settings_free(&run->settings);
  cli_free(&run->line);
  return status;
}

static void add_output_option(Run *run) {
  cli_add(&run->line, (Option){"output", 'o', "FILE", "write to FILE, not to standard output",
                               option_string, (void *)&run->pipeline.output});
}

static bool is_bare_word(const char *word) {
  return *word && *word != '-' && !strpbrk(word, "./") && access(word, F_OK) != 0;
}

int command_analyse(int argc, char **argv, const char *subcommands) {
  if (argc > 1 && is_bare_word(argv[1]))
    return cli_usage_error("", "%s is not a command, a file or a folder", argv[1]);
  char *about =
      format_string("Finds what each pointer of a C program may point to, and what each call may\n"
                    "reach, and writes a JSON report. With no input, it takes the nearest\n"
                    "compile_commands.json: here, in build/, or in a folder above.\n\n%s",
                    subcommands);
  Run run = {.line = {.name = "",
                      .usage = "[OPTIONS] [compile_commands.json | BUILD_DIR]\n"
                               "[OPTIONS] FILE.c... [-- COMPILER_FLAGS]\n"
                               "COMMAND ...\n--version",
                      .about = about,
                      .notes = "Exit status: 0 done; 1 a check found something; 2 wrong usage or "
                               "unusable\ninput; 3 the report is incomplete."}};
  add_output_option(&run);
  settings_add_options(&run.line, &run.settings, SETTINGS_ANALYSIS | SETTINGS_ONLY);
  int status = execute(&run, analyse, argc, argv);
  free(about);
  return status;
}

static bool read_shard(void *target, const char *value, Error *wanted) {
  FrontendOptions *options = target;
  uint32_t number;
  if (option_number_pair(value, '/', &number, &options->shard_count) != 2 || number == 0 ||
      number > options->shard_count)
    return fail(wanted, "I/N with I from 1 to N");
  options->shard = number - 1;
  return true;
}

int command_lower(int argc, char **argv) {
  Run run = {.line = {.name = "lower",
                      .usage = "[OPTIONS] [compile_commands.json | BUILD_DIR] -o FILE\n"
                               "[OPTIONS] FILE.c... -o FILE [-- COMPILER_FLAGS]",
                      .about = "Parses C files into a unit file, for `cpa link` to analyse."}};
  add_output_option(&run);
  cli_add(&run.line, (Option){"shard", 0, "I/N", "only part I of N, counting from 1", read_shard,
                              &run.settings.frontend});
  settings_add_options(&run.line, &run.settings, SETTINGS_INPUT | SETTINGS_MESSAGES);
  return execute(&run, lower, argc, argv);
}

int command_link(int argc, char **argv) {
  Run run = {.line = {.name = "link",
                      .usage = "[OPTIONS] UNIT_FILE...",
                      .about = "Analyses the unit files that `cpa lower` wrote, in any order. The "
                               "report is\nthat of a run in one step."}};
  add_output_option(&run);
  cli_add(&run.line, (Option){"root", 0, "DIR", "report paths relative to DIR", option_string,
                              &run.settings.analysis.root});
  settings_add_options(&run.line, &run.settings,
                       SETTINGS_ONLY | SETTINGS_LINK | SETTINGS_SOLVE | SETTINGS_MESSAGES);
  return execute(&run, link_units, argc, argv);
}

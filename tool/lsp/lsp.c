/* The server's command line, and the child's side of a refresh. */
#include "tool/lsp/lsp.h"

#include <errno.h>
#include <string.h>

#include "tool/lsp/last_good.h"
#include "tool/lsp/server.h"
#include "tool/lsp/snapshot.h"
#include "tool/pipeline.h"
#include "tool/report/json.h"

/* An analysis option that is checked as usual, and also kept for the children. */
typedef struct {
  Option option;
  Words *words;
} Forwarded;

static bool read_forwarded(void *target, const char *value, Error *wanted) {
  Forwarded *forwarded = target;
  const Option *option = &forwarded->option;
  vec_push(forwarded->words, option->value ? format_string("--%s=%s", option->name, value)
                                           : format_string("--%s", option->name));
  return option->read(option->target, value, wanted);
}

/* Makes the options from `first` on add to `words`. The caller frees the result. */
static Forwarded *forward_options(CommandLine *line, uint32_t first, Words *words) {
  Forwarded *forwarded = alloc_zeroed(line->options.count, sizeof *forwarded);
  for (uint32_t i = first; i < line->options.count; i++) {
    Option *option = &line->options.items[i];
    forwarded[i] = (Forwarded){*option, words};
    option->read = read_forwarded;
    option->target = &forwarded[i];
  }
  return forwarded;
}

static bool analyse(Pipeline *pipeline, Analysed *analysed, Error *error) {
  Analysed last = {0};
  bool lowered = analysed_read_input(&last, error) &&
                 pipeline_find_input(pipeline, NULL, NULL, error) &&
                 lower_keeping_good(pipeline, &last, analysed, error);
  analysed_free(&last);
  if (!lowered || !pipeline_link(pipeline, error) || !pipeline_solve(pipeline, error)) return false;
  pipeline_report(pipeline, REPORT_EXPRESSIONS);
  pipeline_finish(pipeline);
  return true;
}

static int write_snapshot(const Settings *settings, const char *saved) {
  Pipeline pipeline = {.settings = settings};
  Analysed analysed = {0};
  Error error;
  bool done = saved ? report_read_json(saved, &pipeline.report, &error)
                    : analyse(&pipeline, &analysed, &error);
  if (done && !(snapshot_write(&pipeline.report, stdout) &&
                (saved || analysed_write(&analysed, &pipeline.units, stdout))))
    done = fail(&error, "cannot write the snapshot: %s", strerror(errno));
  analysed_free(&analysed);
  pipeline_free(&pipeline);
  return done ? STATUS_DONE : cli_fail(&error);
}

static int run(const CommandLine *line, const Settings *settings, Input *input, bool snapshot) {
  Error error;
  if (line->operands.count || line->flags.count)
    return cli_usage_error("lsp", "lsp takes no operands; name the database with -p");
  if (!settings_check(settings, &error)) return cli_fail(&error);
  input->database = settings->database;
  return snapshot ? write_snapshot(settings, input->report) : server_run(input);
}

int command_lsp(int argc, char **argv) {
  CommandLine line = {
      .name = "lsp",
      .usage = "[OPTIONS]",
      .about = "A language server on standard input and output. It analyses the workspace's\n"
               "compile_commands.json in the background, and again on each save."};
  Settings settings = {0};
  Input input = {0};
  bool snapshot = false, stdio = false;
  const Option options[] = {
      {"report", 0, "FILE", "serve a saved report instead, and reload it when it changes",
       option_string, &input.report},
      {"stdio", 0, NULL, "accepted for the clients that pass it", option_flag, &stdio},
      {"snapshot", 0, NULL, "for the server's own use: write the result and exit", option_flag,
       &snapshot},
  };
  cli_add_all(&line, options, COUNT_OF(options));
  settings_add_options(&line, &settings, SETTINGS_ANALYSIS);
  Forwarded *forwarded = forward_options(&line, COUNT_OF(options), &input.options);
  int status;
  if (cli_parse(&line, argc, argv, &status)) status = run(&line, &settings, &input, snapshot);
  free(forwarded);
  words_free(&input.options);
  settings_free(&settings);
  cli_free(&line);
  return status;
}

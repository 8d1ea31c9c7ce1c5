/* The command line of `cpa html`. */
#include "tool/html/command.h"

#include <unistd.h>

#include "tool/html/page.h"
#include "tool/output.h"
#include "tool/report/load.h"

typedef struct {
  const char *output;
  bool no_source;
  Settings settings;
} HtmlOptions;

static void warn_of_omissions(const Report *report, const SourceTally *tally) {
  static const struct {
    const char *fault, *advice;
  } warnings[SOURCE_VERDICT_COUNT] = {
      [SOURCE_MISSING] = {"could not be read", "if the project has moved, give --root"},
      [SOURCE_NOT_C] = {"left out", "the page holds only files that are named as C source"},
      [SOURCE_LINKS_OUT] = {"left out", "the page follows no link out of that folder"},
      [SOURCE_UNTRUSTED] = {"left out", "if that folder is yours to show, give it as --root"},
  };
  for (size_t i = 0; i < COUNT_OF(warnings); i++)
    if (warnings[i].fault && tally->counts[i])
      cli_say("cpa: warning: %u source file%s %s, such as %s in %s; %s", tally->counts[i],
              tally->counts[i] == 1 ? "" : "s", warnings[i].fault,
              report_text(report, tally->examples[i]), report_text(report, report->root),
              warnings[i].advice);
}

static bool write_page(Pipeline *pipeline, const CommandLine *line, bool with_source,
                       Output *output, Error *error) {
  Stream stream = {.file = output->file};
  SourceBounds bounds = source_bounds(pipeline, &line->operands);
  SourceTally tally = page_write(&pipeline->report, with_source ? &bounds : NULL, &stream);
  source_bounds_free(&bounds);
  warn_of_omissions(&pipeline->report, &tally);
  return output_close(output, stream_finish(&stream), error);
}

static int run(const CommandLine *line, const HtmlOptions *options) {
  if (!options->output && isatty(STDOUT_FILENO))
    return cli_usage_error("html", "a page is of no use on a terminal: give -o FILE");
  Pipeline pipeline = {.settings = &options->settings, .output = options->output};
  Output output = {0};
  Error error;
  bool done = output_open(&output, options->output, &error) &&
              load_report(&pipeline, line, REPORT_REFERENCES, &error) &&
              write_page(&pipeline, line, !options->no_source, &output, &error);
  int status = done ? loaded_report_status(&pipeline) : cli_fail(&error);
  output_discard(&output);
  pipeline_free(&pipeline);
  return status;
}

int command_html(int argc, char **argv) {
  HtmlOptions options = {0};
  CommandLine line = {
      .name = "html",
      .usage = "[OPTIONS] REPORT.json -o PAGE.html\n[OPTIONS] [INPUT] -o PAGE.html [-- FLAGS]",
      .about = "Writes one page that works offline, with search, linked source and drawn graphs.\n"
               "INPUT is a compilation database, a build folder or C files to analyse."};
  const Option table[] = {
      {"output", 'o', "FILE", "write to FILE", option_string, (void *)&options.output},
      {"no-source", 0, NULL, "leave the source code out", option_flag, &options.no_source},
  };
  cli_add_all(&line, table, COUNT_OF(table));
  settings_add_options(&line, &options.settings, SETTINGS_ANALYSIS);
  int status;
  if (cli_parse(&line, argc, argv, &status)) status = run(&line, &options);
  settings_free(&options.settings);
  cli_free(&line);
  return status;
}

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

static bool write_page(Report *report, bool with_source, Output *output, Error *error) {
  Stream stream = {.file = output->file};
  IdVec unread = page_write(report, with_source, &stream);
  if (unread.count)
    cli_say("cpa: warning: %u source file%s could not be read, such as %s in %s; if the project "
            "has moved, give --root",
            unread.count, unread.count == 1 ? "" : "s", report_text(report, unread.items[0]),
            report_text(report, report->root));
  vec_free(&unread);
  return output_close(output, stream_finish(&stream), error);
}

static int run(const CommandLine *line, const HtmlOptions *options) {
  if (!options->output && isatty(STDOUT_FILENO))
    return cli_usage_error("html", "a page is of no use on a terminal: give -o FILE");
  Pipeline pipeline = {.settings = &options->settings, .output = options->output};
  Output output = {0};
  Error error;
  bool done = output_open(&output, options->output, &error) &&
              load_report(&pipeline, line, REPORT_EXPRESSIONS, &error) &&
              write_page(&pipeline.report, !options->no_source, &output, &error);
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

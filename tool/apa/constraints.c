/* cpa constraints: a C program as constraint text. */
#include "analysis/explain/constraints.h"
#include "tool/apa/apa.h"
#include "tool/output.h"
#include "tool/pipeline.h"

static int print_constraints(const Settings *settings, const CommandLine *line, const char *path) {
  if (settings->analysis.solve.has_bound || settings->analysis.solve.time_limit > 0)
    return cli_usage_error("constraints",
                           "the text needs a whole solution, so a limit cannot be set");
  Output output = {0};
  ReportNodes nodes = {0};
  Pipeline pipeline = {.settings = settings, .output = path, .nodes = &nodes};
  Error error;
  bool done = output_open(&output, path, &error) &&
              pipeline_run(&pipeline, &line->operands, &line->flags, REPORT_POINTERS, &error) &&
              output_close(&output,
                           analysis_print_constraints(pipeline.analysis, &pipeline.report, &nodes,
                                                      output.file),
                           &error);
  int status = done ? pipeline_finish(&pipeline) : cli_fail(&error);
  output_discard(&output);
  report_nodes_free(&nodes);
  pipeline_free(&pipeline);
  return status;
}

int command_constraints(int argc, char **argv) {
  Settings settings = {0};
  const char *path = NULL;
  CommandLine line = {
      .name = "constraints",
      .usage = "[OPTIONS] [INPUT] [-- FLAGS]",
      .about = "Prints a program's linked constraints as text that `cpa solve` reads.",
      .notes = "INPUT is a compilation database, its folder, or C files; the default is the\n"
               "nearest compile_commands.json."};
  cli_add(&line, (Option){"output", 'o', "FILE", "write the text to FILE", option_string, &path});
  settings_add_options(&line, &settings, SETTINGS_ANALYSIS);
  int status;
  if (cli_parse(&line, argc, argv, &status)) status = print_constraints(&settings, &line, path);
  settings_free(&settings);
  cli_free(&line);
  return status;
}

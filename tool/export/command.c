/* The command line of `cpa export`. */
#include "tool/export/command.h"

#include "tool/export/datalog.h"
#include "tool/export/diagram.h"
#include "tool/output.h"
#include "tool/query/resolve.h"
#include "tool/report/load.h"
#include "tool/report/options.h"

enum { FORMAT_DOT, FORMAT_DATALOG };
enum { GRAPH_CALLS, GRAPH_POINTS_TO, GRAPH_NOT_CHOSEN };
enum { DEFAULT_DEPTH = 1 };

enum {
  CODE_SUBJECTS = SUBJECT_FUNCTION | SUBJECT_LIBRARY,
  DATA_SUBJECTS = SUBJECT_POINTER | SUBJECT_OBJECT,
};

typedef struct {
  const char *output, *around;
  uint32_t format, graph, depth;
  bool indirect;
  Settings settings;
} ExportOptions;

static bool read_format(void *target, const char *value, Error *wanted) {
  return option_choose("dot|datalog", value, target, wanted);
}

static bool read_graph(void *target, const char *value, Error *wanted) {
  return option_choose("calls|points-to", value, target, wanted);
}

/* Finds the symbol of --around, whose kind chooses the graph unless the user did. */
static bool find_focus(const Report *report, ExportOptions *options, IdVec *focus, Error *error) {
  static const unsigned kinds[] = {[GRAPH_CALLS] = CODE_SUBJECTS,
                                   [GRAPH_POINTS_TO] = DATA_SUBJECTS,
                                   [GRAPH_NOT_CHOSEN] = CODE_SUBJECTS | DATA_SUBJECTS};
  Sources sources = {.report = report};
  Subjects subjects = {0};
  bool found = subjects_resolve(&sources, options->around, kinds[options->graph], &subjects, error);
  if (found && options->graph == GRAPH_NOT_CHOSEN)
    options->graph = subjects.items[0].kind & CODE_SUBJECTS ? GRAPH_CALLS : GRAPH_POINTS_TO;
  vec_each (subject, &subjects)
    if (found && subject->kind & kinds[options->graph])
      vec_push(focus, subject_facts(report, *subject).id);
  vec_free(&subjects);
  sources_free(&sources);
  return found;
}

static bool export_dot(Pipeline *pipeline, const CommandLine *line, ExportOptions *options,
                       Stream *out, Error *error) {
  if (options->indirect || (options->graph == GRAPH_NOT_CHOSEN && !options->around))
    options->graph = GRAPH_CALLS;
  ReportScope scope = options->graph == GRAPH_CALLS ? REPORT_CALLS : REPORT_POINTERS;
  Report *report = &pipeline->report;
  if (!load_report(pipeline, line, scope, error)) return false;
  if (options->graph == GRAPH_POINTS_TO && report_has_only_calls(report))
    return fail(error, "the report was made with --only calls, and has no points-to graph");
  IdVec focus = {0};
  if (options->around && !find_focus(report, options, &focus, error)) return false;
  Diagram diagram = options->graph == GRAPH_CALLS ? diagram_of_calls(report, options->indirect)
                                                  : diagram_of_points_to(report);
  diagram.focus = focus;
  if (focus.count)
    diagram_keep_around_focus(&diagram, options->depth ? options->depth : DEFAULT_DEPTH);
  diagram_write_dot(&diagram, out);
  diagram_free(&diagram);
  return true;
}

static bool export_datalog(Pipeline *pipeline, const CommandLine *line, Stream *out, Error *error) {
  if (!pipeline_run(pipeline, &line->operands, &line->flags, REPORT_CALLS, error)) return false;
  datalog_write(pipeline->analysis, out);
  return true;
}

static const char *usage_fault(const CommandLine *line, const ExportOptions *options) {
  if (options->depth && !options->around) return "--depth needs --around";
  if (options->indirect && options->graph == GRAPH_POINTS_TO)
    return "--indirect is for the call graph";
  if (options->format == FORMAT_DOT) return NULL;
  if (options->around || options->indirect || options->graph != GRAPH_NOT_CHOSEN)
    return "--graph, --around and --indirect are for --format dot";
  if (options->settings.analysis.solve.engine == ENGINE_UNIFY)
    return "the Datalog rules are inclusions, and cannot reproduce --engine unify";
  if (is_saved_report(line))
    return "a report has no constraints: for Datalog, give what the report was made from";
  return NULL;
}

static int run(const CommandLine *line, ExportOptions *options) {
  const char *fault = usage_fault(line, options);
  if (fault) return cli_usage_error("export", "%s", fault);
  Output output;
  Error error;
  if (!output_open(&output, options->output, &error)) return cli_fail(&error);
  Pipeline pipeline = {.settings = &options->settings, .output = options->output};
  Stream stream = {.file = output.file};
  bool made = options->format == FORMAT_DOT ? export_dot(&pipeline, line, options, &stream, &error)
                                            : export_datalog(&pipeline, line, &stream, &error);
  bool written = stream_finish(&stream);
  bool done = made && output_close(&output, written, &error);
  int status = done ? loaded_report_status(&pipeline) : resolve_print_error(&error);
  output_discard(&output);
  pipeline_free(&pipeline);
  return status;
}

int command_export(int argc, char **argv) {
  ExportOptions options = {.graph = GRAPH_NOT_CHOSEN};
  CommandLine line = {.name = "export",
                      .usage = "[OPTIONS] REPORT.json\n[OPTIONS] [INPUT] [-- FLAGS]",
                      .about =
                          "Writes a graph for Graphviz, or the constraints as a Datalog program.\n"
                          "INPUT is a compilation database, a build folder or C files to analyse."};
  const Option table[] = {
      {"output", 'o', "FILE", "write to FILE", option_string, (void *)&options.output},
      {"format", 0, "FORMAT", "dot (the default) or datalog", read_format, &options.format},
      {"graph", 0, "GRAPH", "calls (the default) or points-to", read_graph, &options.graph},
      {"around", 0, "SYMBOL", "only what is near a function, pointer or object", option_string,
       (void *)&options.around},
      {"depth", 0, "N", "how many edges count as near (default: 1)", option_count, &options.depth},
      {"indirect", 0, NULL, "leave direct calls out", option_flag, &options.indirect},
  };
  cli_add_all(&line, table, COUNT_OF(table));
  settings_add_options(&line, &options.settings, SETTINGS_ANALYSIS);
  int status;
  if (cli_parse(&line, argc, argv, &status)) status = run(&line, &options);
  settings_free(&options.settings);
  cli_free(&line);
  return status;
}

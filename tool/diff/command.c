/* The command line of `cpa diff`, and its steps: read, check, compare, print. */
#include "tool/diff/command.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "support/path.h"
#include "tool/cli/options.h"
#include "tool/diff/comparable.h"
#include "tool/diff/print.h"
#include "tool/diff/source_files.h"
#include "tool/output.h"
#include "tool/report/json.h"
#include "tool/report/load.h"
#include "tool/report/options.h"

#define FORMATS "text|markdown|json|sarif"
static DiffPrinter *const printers[] = {diff_print_text, diff_print_markdown, diff_print_json,
                                        diff_print_sarif};

typedef struct {
  const char *output;
  uint32_t format;
  DiffKind kind_count;
  bool json, all, force;
  bool has_rules;
  RuleSet rules;
  char *source_root;
  const char *source_list;
  Strings source_files;
} DiffOptions;

static bool read_format(void *target, const char *value, Error *wanted) {
  return option_choose(FORMATS, value, target, wanted);
}

static bool read_only(void *target, const char *value, Error *wanted) {
  uint32_t last_kind;
  if (!option_choose("indirect|calls", value, &last_kind, wanted)) return false;
  *(DiffKind *)target = last_kind + 1;
  return true;
}

static bool read_rules(void *target, const char *value, Error *wanted) {
  DiffOptions *options = target;
  options->has_rules = true;
  return rules_parse(value, &options->rules, wanted);
}

static bool read_source_root(void *target, const char *value, Error *wanted) {
  char **root = target, *here = get_current_dir_name();
  if (!here) return fail(wanted, "a folder (%s)", strerror(errno));
  free(*root);
  *root = path_resolve(here, value);
  free(here);
  return true;
}

/* A rule about something that is not compared would pass whatever happens. */
static bool rules_can_fail(const DiffOptions *options) {
  if (options->rules == RULES_ANY) return true;
  for (unsigned i = 0; i < RULE_COUNT; i++) {
    if (!rules_have(options->rules, i) || diff_rules[i].kind < options->kind_count) continue;
    cli_error("--fail-on %s asks about what --only leaves out, here or in the reports",
              diff_rules[i].name);
    return false;
  }
  return true;
}

static int print_diff(const DiffView *view, const DiffOptions *options) {
  Output output;
  Error error;
  if (!output_open(&output, options->output, &error)) return cli_fail(&error);
  Stream stream = {.file = output.file};
  (options->json ? diff_print_json : printers[options->format])(view, &stream);
  if (!output_close(&output, stream_finish(&stream), &error)) return cli_fail(&error);
  return rules_broken(view->diff, view->fail_on) ? STATUS_FOUND : STATUS_DONE;
}

static int compare(const Report *old, const Report *new, const Diagnostics *warnings,
                   const DiffOptions *options) {
  vec_each (warning, warnings)
    cli_say("cpa: %s: %s", options->force ? "warning" : "error", warning->message);
  if (warnings->count && !options->force) {
    cli_say("cpa: a comparison could mislead; --force makes it all the same");
    return STATUS_UNUSABLE;
  }
  Diff diff = {0};
  diff_reports(old, new, options->kind_count, &diff);
  DiffView view = {.diff = &diff,
                   .fail_on = options->rules,
                   .all = options->all,
                   .warnings = warnings,
                   .root = report_text(new, new->root),
                   .source_root = options->source_root,
                   .source_files = options->source_list ? &options->source_files : NULL};
  int status = print_diff(&view, options);
  diff_free(&diff);
  return status;
}

static int check_and_compare(const NamedReport *old, const NamedReport *new, DiffOptions *options) {
  bool with_pointers = options->kind_count == DIFF_KIND_COUNT;
  if (with_pointers && (report_has_only_calls(&old->report) || report_has_only_calls(&new->report)))
    options->kind_count = DIFF_POINTS_TO;
  if (!options->has_rules) options->rules = RULES_DEFAULT;
  if (!rules_can_fail(options)) return STATUS_UNUSABLE;
  Diagnostics warnings = {0};
  find_obstacles(old, new, with_pointers, &warnings);
  int status = compare(&old->report, &new->report, &warnings, options);
  diagnostics_free(&warnings);
  return status;
}

static bool read_source_files(DiffOptions *options, Error *error) {
  const char *list = options->source_list;
  return !list || (output_spares(options->output, list, error) &&
                   source_files_read(list, &options->source_files, error));
}

static int run(const CommandLine *line, DiffOptions *options) {
  if (line->operands.count != 2 || line->flags.count)
    return cli_usage_error("diff", "give two reports, the old and the new");
  NamedReport old = {.path = line->operands.items[0]}, new = {.path = line->operands.items[1]};
  Error error;
  bool read = report_read_json(old.path, &old.report, &error) &&
              report_read_json(new.path, &new.report, &error) &&
              output_spares_report(options->output, old.path, &old.report, &error) &&
              output_spares_report(options->output, new.path, &new.report, &error) &&
              read_source_files(options, &error);
  int status = read ? check_and_compare(&old, &new, options) : cli_fail(&error);
  report_free(&old.report);
  report_free(&new.report);
  return status;
}

int command_diff(int argc, char **argv) {
  DiffOptions options = {.kind_count = DIFF_KIND_COUNT};
  CommandLine line = {
      .name = "diff",
      .usage = "[OPTIONS] OLD.json NEW.json",
      .about = "Lists the call targets and points-to facts that came or went between two reports.",
      .notes = "Rules:\n"
               "  new-target, lost-target        a target of an indirect call\n"
               "  new-call, lost-call            a direct call\n"
               "  new-points-to, lost-points-to  a target of a pointer\n"
               "  any, none\n\n"
               "The exit status is 1 when a rule of --fail-on applies, and 2 when the reports\n"
               "cannot be compared."};
  const Option table[] = {
      {"output", 'o', "FILE", "write to FILE", option_string, (void *)&options.output},
      {"format", 0, "FORMAT", "text (the default), markdown, json or sarif", read_format,
       &options.format},
      {"json", 0, NULL, "the same as --format json", option_flag, &options.json},
      {"fail-on", 0, "RULE,...", "what gives exit status 1 (default: new-target)", read_rules,
       &options},
      {"only", 0, "indirect|calls", "compare indirect calls alone, or all calls", read_only,
       &options.kind_count},
      {"all", 0, NULL, "do not cut long lists short", option_flag, &options.all},
      {"force", 0, NULL, "compare incomplete reports, or ones made with different options",
       option_flag, &options.force},
      {"source-root", 0, "DIR", "print paths relative to DIR, such as the repository's top",
       read_source_root, (void *)&options.source_root},
      {"source-files", 0, "FILE", "put SARIF results only in the files that FILE lists",
       option_string, (void *)&options.source_list},
  };
  cli_add_all(&line, table, COUNT_OF(table));
  int status;
  if (cli_parse(&line, argc, argv, &status)) status = run(&line, &options);
  free(options.source_root);
  strings_free(&options.source_files);
  cli_free(&line);
  return status;
}

/* Builds a report, part by part. */
#include "analysis/results/reporter.h"

#include "analysis/results/bound.h"

static void add_diagnostics(Report *report, const char *root, const Diagnostics *diagnostics) {
  vec_each (d, diagnostics)
    diagnose(&report->diagnostics, d->severity, d->code, relative_path(root, d->file), d->line,
             "%s", d->message);
}

static void describe_run(Reporter *reporter) {
  const char *root = reporter->analysis->options.root;
  Report *report = reporter->report;
  report->root = strings_intern(&report->strings, root ? root : "");
  if (reporter->solution->bounded) report_set_bound(report, reporter->solution->bound);
  vec_each (home, &reporter->program->units) {
    report->file_count += home->unit->role == UNIT_PROGRAM;
    add_diagnostics(report, root, &home->unit->diagnostics);
  }
  add_diagnostics(report, root, &reporter->program->diagnostics);
}

static void seal_nodes(ReportNodes *nodes, const Report *report) {
  groups_seal(&nodes->pointers, report->pointers.count);
  groups_seal(&nodes->expressions, report->expressions.count);
  groups_seal(&nodes->calls, report->calls.count);
  groups_seal(&nodes->objects, report->objects.count);
  groups_seal(&nodes->functions, report->functions.count);
}

void reporter_free(Reporter *reporter) {
  groups_free(&reporter->instances);
  vec_free(&reporter->scratch);
  vec_free(&reporter->bases);
  vec_free(&reporter->sets);
  vec_free(&reporter->pointees);
  map_free(&reporter->files);
  map_free(&reporter->bases_by_identity);
  map_free(&reporter->bases_by_local);
  map_free(&reporter->id_counts);
  free(reporter->function_of);
  free(reporter->ordinals);
  free(reporter->base_of_object);
}

Reporter reporter_new(const Analysis *analysis, Report *report, ReportNodes *nodes) {
  *report = (Report){0};
  if (nodes) *nodes = (ReportNodes){0};
  Reporter reporter = {.analysis = analysis,
                       .program = &analysis->program,
                       .graph = &analysis->graph,
                       .solution = &analysis->solution,
                       .report = report,
                       .nodes = nodes,
                       .instances = instances_by_routine(&analysis->graph)};
  describe_run(&reporter);
  number_calls(&reporter);
  report_functions(&reporter);
  return reporter;
}

void analysis_report_with_nodes(const Analysis *analysis, ReportScope scope, Report *report,
                                ReportNodes *nodes) {
  Reporter reporter = reporter_new(analysis, report, nodes);
  report_calls(&reporter);
  report_unmodelled(&reporter);
  if (scope != REPORT_CALLS) {
    find_bases(&reporter);
    report_pointers(&reporter);
    if (scope >= REPORT_EXPRESSIONS) report_expressions(&reporter);
    if (scope >= REPORT_REFERENCES) report_references(&reporter);
    report_sets(&reporter);
  }
  report_aliases(&reporter);
  if (scope < REPORT_EXPRESSIONS && !nodes) report_outlines(&reporter, scope);
  if (nodes) seal_nodes(nodes, report);
  diagnostics_normalise(&report->diagnostics);
  report->complete = !diagnostics_have_error(&report->diagnostics);
  reporter_free(&reporter);
}

void analysis_report(const Analysis *analysis, ReportScope scope, Report *report) {
  analysis_report_with_nodes(analysis, scope, report, NULL);
}

void report_nodes_free(ReportNodes *nodes) {
  groups_free(&nodes->pointers);
  groups_free(&nodes->expressions);
  groups_free(&nodes->calls);
  groups_free(&nodes->objects);
  groups_free(&nodes->functions);
}

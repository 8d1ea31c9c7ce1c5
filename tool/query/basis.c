/* In order of cost: a report that an earlier question left, solving on demand, and solving all. */
#include "tool/query/basis.h"

#include <string.h>

#include "tool/query/on_demand.h"
#include "tool/query/recall.h"
#include "tool/report/json.h"

bool basis_read_saved(Inquiry *inquiry, Error *error) {
  if (!report_read_json(inquiry->saved, &inquiry->pipeline.report, error)) return false;
  char *folder = realpath(".", NULL);
  if (folder) source_relocate(&inquiry->pipeline.report, folder);
  free(folder);
  inquiry->has_report = true;
  inquiry->scope = REPORT_EXPRESSIONS; /* It has all that it will ever have. */
  return true;
}

static bool holds_calls_only(const Report *report) {
  vec_each (option, &report->options)
    if (strcmp(report_text(report, option->name), "only") == 0) return true;
  return false;
}

bool inquiry_require(Inquiry *inquiry, ReportScope scope, Error *error) {
  if (inquiry->saved && scope > REPORT_CALLS && holds_calls_only(&inquiry->pipeline.report))
    return fail(error, "%s has no pointers, as it was made with --only calls", inquiry->saved);
  if (inquiry->has_report && inquiry->scope >= scope) return true;
  sources_free(&inquiry->sources);
  pipeline_report(&inquiry->pipeline, scope);
  inquiry->has_report = true;
  inquiry->scope = scope;
  return true;
}

static bool recall_report(Inquiry *inquiry, Recall *recall) {
  Pipeline *pipeline = &inquiry->pipeline;
  stats_begin(&pipeline->stats, "recall");
  inquiry->has_report = recall_open(recall, pipeline) && recall_load(recall, &pipeline->report);
  inquiry->scope = REPORT_EXPRESSIONS;
  stats_end(&pipeline->stats);
  stats_count(&pipeline->stats, "reports from the cache", inquiry->has_report);
  return inquiry->has_report;
}

static bool solve_all(Inquiry *inquiry, Recall *recall, Error *error) {
  Pipeline *pipeline = &inquiry->pipeline;
  if (!pipeline_solve(pipeline, error)) return false;
  if (!recall->cache.folder) return true;
  if (!inquiry_require(inquiry, REPORT_EXPRESSIONS, error)) return false;
  (void)recall_store(recall, &pipeline->report, &pipeline->frontend.cache_problem);
  return true;
}

static bool solve_enough(Inquiry *inquiry, const Question *question, bool may_demand,
                         Recall *recall, Error *error) {
  Pipeline *pipeline = &inquiry->pipeline;
  if (!pipeline_link(pipeline, error)) return false;
  bool demands = inquiry->demand || (may_demand && demand_is_worth_trying(inquiry, question));
  if (demands && solve_on_demand(inquiry, question)) return true;
  return (pipeline->analysis || pipeline_link(pipeline, error)) &&
         solve_all(inquiry, recall, error);
}

static bool get_units(Inquiry *inquiry, Error *error) {
  if (!inquiry->served) return pipeline_lower(&inquiry->pipeline, error);
  return analysed_read_input(&inquiry->analysed, error) &&
         analysed_units(&inquiry->analysed, &inquiry->pipeline.units, error);
}

bool basis_analyse(Inquiry *inquiry, const Question *question, const Words *inputs, Error *error) {
  Pipeline *pipeline = &inquiry->pipeline;
  if (!pipeline_find_input(pipeline, inputs, &inquiry->line.flags, error) ||
      !get_units(inquiry, error))
    return false;
  /* Whoever names another engine or a way to solve means it to run. */
  bool is_free = !question->explains && !inquiry->demand && !inquiry->exhaustive &&
                 inquiry->settings.analysis.solve.engine == ENGINE_FAST;
  Recall recall = {0};
  bool done = (is_free && recall_report(inquiry, &recall)) ||
              solve_enough(inquiry, question, is_free, &recall, error);
  recall_close(&recall);
  return done;
}

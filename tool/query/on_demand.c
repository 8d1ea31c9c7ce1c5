/* Names are resolved in a report, which takes a solution. So they are resolved twice: in a sketch,
 * to learn which nodes to solve, and in the real report, to check that they mean no others. */
#include "tool/query/on_demand.h"

#include "analysis/demand/demand.h"

/* Below this size, solving everything takes no longer than the sketch. Once linking has looked
 * for crowds it takes little longer, and leaves a report for later questions. */
enum { LEAST_STATEMENTS = 250000 };

bool demand_is_worth_trying(const Inquiry *inquiry, const Question *question) {
  const Analysis *analysis = inquiry->pipeline.analysis;
  return question->subjects && analysis_is_final(analysis) && analysis->graph.crowd == NO_ID &&
         !analysis->scouted.pool && analysis->graph.system.statements.count >= LEAST_STATEMENTS;
}

static void add_nodes(const ReportNodes *nodes, Subject subject, IdVec *found) {
  const Groups *groups = subject.kind == SUBJECT_CALL      ? &nodes->calls
                         : subject.kind == SUBJECT_POINTER ? &nodes->pointers
                                                           : &nodes->expressions;
  group_each (node, groups, subject.index)
    if (*node != NO_ID) vec_push(found, *node);
}

/* Calls into libraries bring callbacks, and why a call has no target depends on all other calls. */
static bool stands_alone(const Report *report, Subject subject) {
  if (subject.kind != SUBJECT_CALL) return true;
  const ReportCall *call = &report->calls.items[subject.index];
  return !call->unknown && !call->via && call->targets.count > 0;
}

/* Appends the nodes that the question is about, by a new report. False if it cannot be asked so. */
static bool find_nodes(Inquiry *inquiry, const Question *question, bool is_sketch, IdVec *nodes) {
  Subjects subjects = {0};
  inquiry->has_report = false;
  bool found = question->subjects(inquiry, &subjects);
  vec_each (subject, &subjects) {
    found = found && (is_sketch || stands_alone(&inquiry->pipeline.report, *subject));
    add_nodes(&inquiry->nodes, *subject, nodes);
  }
  vec_free(&subjects);
  return found;
}

static bool solve_subjects(Inquiry *inquiry, const Question *question) {
  Pipeline *pipeline = &inquiry->pipeline;
  IdVec nodes = {0};
  pipeline->nodes = &inquiry->nodes;
  analysis_sketch(pipeline->analysis);
  bool solved = find_nodes(inquiry, question, true, &nodes);
  ids_sort_unique(&nodes);
  uint32_t count = nodes.count;
  stats_begin(&pipeline->stats, "demand");
  solved = solved && analysis_demand_sets(pipeline->analysis, &nodes);
  stats_end(&pipeline->stats);
  solved = solved && find_nodes(inquiry, question, false, &nodes);
  ids_sort_unique(&nodes);
  solved = solved && nodes.count == count;
  pipeline->nodes = NULL;
  vec_free(&nodes);
  return solved;
}

static bool solve_calls(Pipeline *pipeline) {
  stats_begin(&pipeline->stats, "demand");
  bool solved = analysis_demand_calls(pipeline->analysis);
  stats_end(&pipeline->stats);
  return solved;
}

bool solve_on_demand(Inquiry *inquiry, const Question *question) {
  Pipeline *pipeline = &inquiry->pipeline;
  bool is_final = analysis_is_final(pipeline->analysis);
  bool solved = ((is_final && question->subjects) || solve_calls(pipeline)) &&
                (!question->subjects || solve_subjects(inquiry, question));
  stats_count(&pipeline->stats, "answered on demand", solved);
  if (solved) {
    stats_add_counts(&pipeline->stats, &pipeline->analysis->solution.stats);
    return true;
  }
  inquiry->has_report = false;
  analysis_unsolve(pipeline->analysis);
  if (is_final) return false;
  analysis_free(pipeline->analysis);
  pipeline->analysis = NULL;
  return false;
}

/* Links, solves, and solves again where the first answer shows how to do better. */
#include "analysis/linked.h"
#include "solver/solution.h"

/* Solving again without the functions that turned out never to be called removes few facts, so it
 * is done only while the statements solved so far number less than this. */
enum { PRUNING_BUDGET = 10000 };

static void build_graph(Analysis *analysis) {
  graph_build(&analysis->graph, &analysis->program, &analysis->options, &analysis->hints);
  summarise_crowds(&analysis->graph, &analysis->scouted);
}

Analysis *analysis_link(const UnitList *units, const AnalysisOptions *options, Error *error) {
  Analysis *analysis = alloc_zeroed(1, sizeof *analysis);
  analysis->options = *options;
  if (!program_link(&analysis->program, units, options, error)) {
    analysis_free(analysis);
    return NULL;
  }
  /* Contexts for calls through pointers need their targets, so the first graph has none. */
  analysis->hints.is_first_pass = options->has_context && options->context > 0;
  build_graph(analysis);
  return analysis;
}

static void forget_solution(Analysis *analysis) {
  call_graph_free(&analysis->calls);
  solution_free(&analysis->solution);
  solution_free(&analysis->scouted);
  graph_free(&analysis->graph);
}

static bool mark_never_called(Analysis *analysis) {
  const Program *program = &analysis->program;
  Hints *hints = &analysis->hints;
  bool found = false;
  if (!hints->never_called)
    hints->never_called = alloc_zeroed(program->routines.count, sizeof(bool));
  for (RoutineId id = 0; id < program->routines.count; id++) {
    if (analysis->calls.reachable[id] || hints->never_called[id] ||
        analysis->graph.routine_places[id] == NO_ID)
      continue;
    hints->never_called[id] = true;
    found |= analysis->graph.shared_instances[id] != NO_ID;
  }
  return found;
}

static void keep_indirect_targets(Analysis *analysis) {
  const Program *program = &analysis->program;
  Hints *hints = &analysis->hints;
  IdVec distinct = {0};
  for (uint32_t site = 0; site < program->site_count; site++) {
    distinct.count = 0;
    group_each (callee, &analysis->calls.targets, site)
      if (*callee < program->routines.count) vec_push(&distinct, *callee);
    ids_sort_unique(&distinct);
    vec_each (callee, &distinct) groups_add(&hints->targets, site, *callee);
  }
  groups_seal(&hints->targets, program->site_count);
  hints->is_first_pass = false;
  vec_free(&distinct);
}

static bool may_prune(const Analysis *analysis, uint64_t statements_solved) {
  return !(analysis->options.disabled & TECHNIQUE_REACHABILITY) &&
         statements_solved < PRUNING_BUDGET;
}

static bool learn_from_solution(Analysis *analysis, uint64_t statements_solved) {
  if (analysis->solution.bounded) return false;
  if (analysis->hints.is_first_pass) {
    keep_indirect_targets(analysis);
    return true;
  }
  return may_prune(analysis, statements_solved) && mark_never_called(analysis);
}

bool analysis_is_final(const Analysis *analysis) {
  return !analysis->hints.is_first_pass &&
         !may_prune(analysis, analysis->graph.system.statements.count);
}

bool analysis_solve_by(Analysis *analysis, Solving *solving, Error *error) {
  for (uint64_t statements_solved = 0;;) {
    if (!solving(analysis, error)) return false;
    call_graph_build(&analysis->calls, &analysis->graph, &analysis->solution);
    statements_solved += analysis->graph.system.statements.count;
    if (!learn_from_solution(analysis, statements_solved)) return true;
    forget_solution(analysis);
    build_graph(analysis);
  }
}

static bool solve_whole(Analysis *analysis, Error *error) {
  const SolveOptions *options = &analysis->options.solve;
  if (!analysis->scouted.pool || options->engine != ENGINE_FAST || options->keeps_history)
    return solve(&analysis->graph.system, options, &analysis->solution, error);
  analysis->solution = analysis->scouted;
  analysis->scouted = (Solution){0};
  return true;
}

bool analysis_solve(Analysis *analysis, Error *error) {
  return analysis_solve_by(analysis, solve_whole, error);
}

/* Each dereference in the source counts once, with the objects that a report would give it. */
static IdVec dereference_sizes(const Analysis *analysis) {
  Report report;
  analysis_report(analysis, REPORT_EXPRESSIONS, &report);
  IdVec of_set = {0}, sizes = {0};
  vec_each (set, &report.sets)
    vec_push(&of_set,
             set->objects.count + (set->extends == NO_ID ? 0 : of_set.items[set->extends]));
  vec_each (expression, &report.expressions)
    if (expression->dereferenced && of_set.items[expression->points_to])
      vec_push(&sizes, of_set.items[expression->points_to]);
  vec_free(&of_set);
  report_free(&report);
  return sizes;
}

static int compare_sizes(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
  return (a > b) - (a < b);
}

const SolveStats *analysis_stats(Analysis *analysis) {
  Solution *solution = &analysis->solution;
  IdVec sizes = solution->pool ? dereference_sizes(analysis) : (IdVec){0};
  uint64_t total = 0;
  vec_each (size, &sizes) total += *size;
  vec_sort(&sizes, compare_sizes);
  solution_count(solution, "function copies", analysis->graph.instances.count);
  solution_count(solution, "heap objects", analysis->graph.allocations.count);
  solution_count(solution, "dereference_median", sizes.count ? sizes.items[sizes.count / 2] : 0);
  solution_count(solution, "dereference_mean_x100", sizes.count ? total * 100 / sizes.count : 0);
  vec_free(&sizes);
  return &solution->stats;
}

void analysis_free(Analysis *analysis) {
  if (!analysis) return;
  forget_solution(analysis);
  free(analysis->hints.never_called);
  groups_free(&analysis->hints.targets);
  program_free(&analysis->program);
  free(analysis);
}

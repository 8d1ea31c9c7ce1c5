/* Says which nodes each part of a report is read from. */
#include "analysis/demand/demand.h"

#include "analysis/demand/regions.h"
#include "solver/demand/demand.h"

/* A failed demand then costs about as much as linking did. */
enum { LEAST_BUDGET = 1 << 16, BUDGET_PER_STATEMENT = 2 };

void analysis_unsolve(Analysis *analysis) {
  call_graph_free(&analysis->calls);
  solution_free(&analysis->solution);
}

void analysis_sketch(Analysis *analysis) {
  analysis_unsolve(analysis);
  Solution *solution = &analysis->solution;
  solution->pool = sets_new();
  NodeId no_place = analysis->graph.memory.worlds[WORLD_PLUGIN].given;
  uint32_t element = vec_push(&solution->node_of_element, no_place);
  SetId set = set_of(solution->pool, &element, 1);
  for (NodeId node = 0; node < system_node_count(&analysis->graph.system); node++)
    vec_push(&solution->set_of_node, set);
  call_graph_build(&analysis->calls, &analysis->graph, solution);
}

/* How a report shows a target can depend on other pointers: for heap memory of no type, on whether
 * any is moved; for shared storage and unknown code, on most of the program. */
static bool demand_naming(Demand *demand, const Memory *memory, NodeId target) {
  const Position *position = memory_position(memory, target);
  if (!position->layout)
    return position->kind == POSITION_FUNCTION || position->kind == POSITION_TEXT;
  return position->lifetime != OBJECT_HEAP || position->layout->type != VOID_TYPE ||
         demand_pointers_to(demand, target);
}

/* Every report says what each ifunc stands for. */
static bool demand_resolvers(Demand *demand, const Graph *graph) {
  vec_each (entity, &graph->program->entities) {
    if (entity->resolver == NO_ID) continue;
    group_each (routine, &graph->program->definitions, entity->resolver) {
      NodeId result = node_of(graph, graph->shared_instances[*routine], RESULT_NODE);
      if (result != NO_ID && !demand_set(demand, result)) return false;
    }
  }
  return true;
}

static bool demand_nodes(Analysis *analysis, const IdVec *nodes, bool names_targets) {
  Graph *graph = &analysis->graph;
  uint32_t *regions = graph_regions(graph);
  uint64_t budget = LEAST_BUDGET + BUDGET_PER_STATEMENT * (uint64_t)graph->system.statements.count;
  Demand *demand = demand_new(&graph->system, regions, budget);
  IdVec targets = {0};
  bool found = demand_resolvers(demand, graph);
  vec_each (node, nodes) {
    found = found && demand_set(demand, *node);
    if (found && names_targets) demand_targets(demand, *node, &targets);
    vec_each (target, &targets) found = found && demand_naming(demand, &graph->memory, *target);
  }
  analysis_unsolve(analysis);
  if (found) demand_solution(demand, &analysis->solution);
  vec_free(&targets);
  demand_free(demand);
  free(regions);
  return found;
}

bool analysis_demand_sets(Analysis *analysis, const IdVec *nodes) {
  if (!demand_nodes(analysis, nodes, true)) return false;
  call_graph_build(&analysis->calls, &analysis->graph, &analysis->solution);
  return true;
}

static bool solve_calls(Analysis *analysis, Error *error) {
  analysis_sketch(analysis);
  uint32_t sites = analysis->program.site_count;
  const Groups *pointers = &analysis->calls.pointers,
               *callbacks = &analysis->calls.callback_pointers;
  IdVec nodes = {0};
  vec_append(&nodes, pointers->values, pointers->starts[sites]);
  vec_append(&nodes, callbacks->values, callbacks->starts[sites]);
  for (WorldKind kind = 0; kind < WORLD_COUNT; kind++)
    vec_push(&nodes, analysis->graph.memory.worlds[kind].given);
  bool found = demand_nodes(analysis, &nodes, false);
  vec_free(&nodes);
  return found || fail(error, "the calls depend on too much of the program");
}

bool analysis_demand_calls(Analysis *analysis) {
  Error ignored;
  return analysis_solve_by(analysis, solve_calls, &ignored);
}

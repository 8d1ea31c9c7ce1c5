/* Hands a system to the chosen engine. */
#include "solver/cubic/cubic.h"
#include "solver/solution.h"

bool solve(System *system, const SolveOptions *options, Solution *solution, Error *error) {
  *solution = (Solution){0};
  if (options->engine != ENGINE_FAST && options->engine != ENGINE_CUBIC)
    return fail(error, "this engine is not available");
  solution_count(solution, "nodes (n)", system_node_count(system));
  solution_count(solution, "statements (m)", system->statements.count);
  solve_cubic(system, solution);
  return true;
}

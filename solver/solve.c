/* Hands a system to the chosen engine. */
#include "solver/cubic/cubic.h"
#include "solver/fast/fast.h"
#include "solver/matrix/matrix.h"
#include "solver/solution.h"
#include "solver/unify/unify.h"

bool solve(System *system, const SolveOptions *options, Solution *solution, Error *error) {
  *solution = solution_new(system);
  bool solved = true;
  switch (options->engine) {
  case ENGINE_FAST:
    (options->keeps_history ? solve_fast_with_history : solve_fast)(system, solution);
    break;
  case ENGINE_CUBIC: solve_cubic(system, solution); break;
  case ENGINE_MATRIX: solved = solve_matrix(system, options, solution, error); break;
  case ENGINE_UNIFY: solve_unify(system, solution); break;
  }
  if (!solved) solution_free(solution);
  return solved;
}

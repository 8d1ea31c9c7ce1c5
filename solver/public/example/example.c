/* Solves the constraints of this fragment with the installed library, and prints "q -> x":
 *
 *   struct { int *first, *second; } pair, *p = &pair;
 *   int x, *t = &x;
 *   p->second = t;
 *   int *q = pair.second; */
#include <stdio.h>

#include <cpa_solver.h>

int main(void) {
  static const char *const names[] = {"pair.first", "pair.second", "p", "x", "t", "q"};
  CpaSolver *solver = cpa_solver_new();
  CpaNode pair = cpa_solver_add_nodes(solver, 2);
  CpaNode p = cpa_solver_add_nodes(solver, 1);
  CpaNode x = cpa_solver_add_nodes(solver, 1);
  CpaNode t = cpa_solver_add_nodes(solver, 1);
  CpaNode q = cpa_solver_add_nodes(solver, 1);

  const CpaNode *targets = NULL;
  size_t count = 0;
  bool solved = cpa_solver_address(solver, p, pair) && cpa_solver_address(solver, t, x) &&
                cpa_solver_store(solver, p, 1, t) && cpa_solver_copy(solver, q, pair + 1, 0) &&
                cpa_solver_solve(solver, CPA_ENGINE_FAST) &&
                cpa_solver_points_to(solver, q, &targets, &count);
  if (!solved) (void)fprintf(stderr, "%s\n", cpa_solver_error(solver));
  for (size_t i = 0; i < count; i++) printf("q -> %s\n", names[targets[i]]);
  cpa_solver_free(solver);
  return solved ? 0 : 1;
}

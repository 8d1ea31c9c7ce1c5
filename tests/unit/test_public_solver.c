/* The installed solver library, through its one header. */
#include "tests/unit/testing.h"

#include "solver/public/cpa_solver.h"

/* `expected` is the node's only target, or CPA_NO_NODE for none. */
static void check_target(CpaSolver *solver, CpaNode node, CpaNode expected) {
  const CpaNode *targets;
  size_t count;
  assert_true(cpa_solver_points_to(solver, node, &targets, &count));
  assert_int_equal(count, expected != CPA_NO_NODE);
  if (count) assert_int_equal(targets[0], expected);
}

static void offsets_stay_within_a_block(void **state) {
  (void)state;
  for (CpaEngine engine = CPA_ENGINE_FAST; engine <= CPA_ENGINE_MATRIX; engine++) {
    CpaSolver *solver = cpa_solver_new();
    CpaNode block = cpa_solver_add_nodes(solver, 2), p = cpa_solver_add_nodes(solver, 4);
    CpaNode second = p + 1, beyond = p + 2, loaded = p + 3;
    assert_true(cpa_solver_address(solver, p, block));
    assert_true(cpa_solver_copy(solver, second, p, 1));
    assert_true(cpa_solver_copy(solver, beyond, second, 1));
    assert_true(cpa_solver_copy(solver, beyond, p, UINT32_MAX));
    assert_true(cpa_solver_store(solver, p, 1, p));
    assert_true(cpa_solver_solve(solver, engine));
    check_target(solver, second, block + 1);
    check_target(solver, beyond, CPA_NO_NODE);
    check_target(solver, loaded, CPA_NO_NODE);

    assert_true(cpa_solver_load(solver, loaded, second, 0));
    assert_true(cpa_solver_solve(solver, engine));
    check_target(solver, loaded, block);
    cpa_solver_free(solver);
  }
}

static void refuses_wrong_arguments(void **state) {
  (void)state;
  CpaSolver *solver = cpa_solver_new();
  assert_true(cpa_solver_solve(solver, CPA_ENGINE_FAST));
  assert_int_equal(cpa_solver_add_nodes(solver, 0), CPA_NO_NODE);
  assert_int_equal(cpa_solver_add_nodes(solver, UINT32_MAX), CPA_NO_NODE);
  CpaNode node = cpa_solver_add_nodes(solver, 1);
  assert_false(cpa_solver_address(solver, node, node + 1));
  assert_string_equal(cpa_solver_error(solver), "there is no node 1");
  assert_false(cpa_solver_solve(solver, CPA_ENGINE_UNIFY + 1));
  const CpaNode *targets;
  size_t count;
  assert_false(cpa_solver_points_to(solver, node, &targets, &count));
  assert_string_equal(cpa_solver_error(solver), "node 0 is not solved");
  cpa_solver_free(solver);
  cpa_solver_free(NULL);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(offsets_stay_within_a_block),
      cmocka_unit_test(refuses_wrong_arguments),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The cubic engine's count of steps, against the paper's bounds for dense and sparse systems. */
#include "tests/unit/testing.h"

#include "tests/unit/systems.h"

typedef void Family(System *system, uint32_t size);

/* Every statement that there is on n nodes, so m is 4n^2. */
static void complete(System *system, uint32_t n) {
  static const StatementKind kinds[] = {STATEMENT_ADDRESS, STATEMENT_COPY, STATEMENT_LOAD,
                                        STATEMENT_STORE};
  for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
    for (NodeId a = 0; a < n; a++)
      for (NodeId b = 0; b < n; b++) push_statement(system, kinds[kind], a, b);
}

/* Only 3n statements, but everything ends up pointing to everything. */
static void ring(System *system, uint32_t n) {
  for (NodeId a = 0; a < n; a++) {
    push_statement(system, STATEMENT_ADDRESS, a, a);
    push_statement(system, STATEMENT_COPY, (a + 1) % n, a);
    push_statement(system, STATEMENT_STORE, a, a);
  }
}

/* The worst sparse case: a cycle of k nodes among k^2 has k^3 triangles. */
static void small_cycle(System *system, uint32_t k) {
  ring(system, k);
  for (NodeId a = k; a < k * k; a++) push_statement(system, STATEMENT_ADDRESS, a, a);
}

/* One set of linear size, which makes difference propagation quadratic. */
static void funnel(System *system, uint32_t k) {
  for (NodeId a = 2; a < k * k; a++) {
    push_statement(system, STATEMENT_ADDRESS, a, a);
    push_statement(system, STATEMENT_COPY, 0, a);
  }
  push_statement(system, STATEMENT_LOAD, 1, 0);
}

static Solution solve_family(Family *family, uint32_t size) {
  System system = {0};
  family(&system, size);
  Solution solution = solved(&system, (SolveOptions){.engine = ENGINE_CUBIC});
  system_free(&system);
  return solution;
}

static void dense_systems_take_cubic_steps(void **state) {
  (void)state;
  for (uint64_t n = 16; n <= 128; n *= 2) {
    for (int dense = 0; dense < 2; dense++) {
      Solution solution = solve_family(dense ? complete : ring, (uint32_t)n);
      assert_int_equal(solution_stat(&solution, "nodes (n)"), n);
      assert_int_equal(solution_stat(&solution, "statements (m)"), dense ? 4 * n * n : 3 * n);
      assert_in_range(solution_stat(&solution, "steps"), n * n * n, 7 * n * n * n);
      solution_free(&solution);
    }
  }
}

static void assert_sparse(const Solution *solution, uint64_t c) {
  assert_in_range(solution_stat(solution, "sparsity 1: flow edges per node"), 1, c);
  assert_in_range(solution_stat(solution, "sparsity 2: most dereferences of a pointer"), 1, c);
  assert_in_range(solution_stat(solution, "sparsity 3: most addresses given to a pointer"), 1, c);
}

static void sparse_systems_take_n_to_the_three_halves(void **state) {
  (void)state;
  for (uint64_t k = 16; k <= 128; k *= 2) { /* n is k^2. */
    Solution cycle = solve_family(small_cycle, (uint32_t)k),
             wide = solve_family(funnel, (uint32_t)k);
    assert_sparse(&cycle, 1);
    assert_sparse(&wide, 2);
    assert_in_range(solution_stat(&cycle, "steps"), k * k * k, 5 * k * k * k);
    assert_in_range(solution_stat(&wide, "steps"), k * k, k * k * k);
    solution_free(&cycle);
    solution_free(&wide);
  }
}

static void sparsity_counts_the_left_side_of_addresses(void **state) {
  (void)state;
  System system = {0};
  for (NodeId b = 1; b <= 5; b++) push_statement(&system, STATEMENT_ADDRESS, 0, b);
  push_statement(&system, STATEMENT_LOAD, 6, 0);
  push_statement(&system, STATEMENT_STORE, 0, 7);
  Solution solution = solved(&system, (SolveOptions){.engine = ENGINE_CUBIC});
  assert_int_equal(solution_stat(&solution, "flow edges"), 5 + 5 + 1);
  assert_int_equal(solution_stat(&solution, "sparsity 1: flow edges per node"), 2);
  assert_int_equal(solution_stat(&solution, "sparsity 2: most dereferences of a pointer"), 2);
  assert_int_equal(solution_stat(&solution, "sparsity 3: most addresses given to a pointer"), 5);
  solution_free(&solution);
  system_free(&system);
}

static void systems_too_large_for_bit_arrays_are_solved(void **state) {
  (void)state;
  Solution solution = solve_family(funnel, 400);
  assert_int_equal(set_size(solution.pool, solution.set_of_node.items[1]), 400 * 400 - 2);
  solution_free(&solution);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(dense_systems_take_cubic_steps),
      cmocka_unit_test(sparse_systems_take_n_to_the_three_halves),
      cmocka_unit_test(sparsity_counts_the_left_side_of_addresses),
      cmocka_unit_test(systems_too_large_for_bit_arrays_are_solved),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

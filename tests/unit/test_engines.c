/* Every exact engine against the naive fixpoint, on seeded random systems. */
#include "tests/unit/testing.h"

#include "tests/unit/systems.h"

enum { SEEDS = 600 };

static void assert_least_solution(System *system, Engine engine, uint64_t seed) {
  Solution solution = solved(system, (SolveOptions){.engine = engine});
  Facts expected = naive_solution(system), found = facts_of(&solution);
  assert_false(solution.bounded);
  assert_same_facts(&expected, &found, seed);
  free(expected.holds);
  free(found.holds);
  solution_free(&solution);
}

static void assert_exact(Engine engine) {
  System empty = {0};
  assert_least_solution(&empty, engine, 0);
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    RandomSystem random;
    random_system(&random, seed);
    assert_least_solution(&random.system, engine, seed);
    random_system_free(&random);
  }
}

static void cubic_is_exact(void **state) {
  (void)state;
  assert_exact(ENGINE_CUBIC);
}

static void fast_is_exact(void **state) {
  (void)state;
  assert_exact(ENGINE_FAST);
}

static void matrix_is_exact(void **state) {
  (void)state;
  assert_exact(ENGINE_MATRIX);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cubic_is_exact),
      cmocka_unit_test(fast_is_exact),
      cmocka_unit_test(matrix_is_exact),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

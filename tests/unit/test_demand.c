/* Solving on demand against the naive fixpoint. */
#include "tests/unit/testing.h"

#include "solver/demand/demand.h"
#include "tests/unit/systems.h"

/* Blocks are regions, and the nodes that some step reaches from another block are open. */
static uint32_t *regions_of(RandomSystem *random) {
  System *system = &random->system;
  uint32_t n = system_node_count(system), *regions = alloc_zeroed(n, sizeof *regions);
  for (NodeId node = 0; node < n; node++)
    regions[node] = node - random->offsets.items[system->positions.items[node]];
  IdVec reached = {0};
  Facts facts = naive_solution(system);
  for (bool changed = true; changed;) {
    changed = false;
    vec_each (statement, &system->statements) {
      NodeId pointer = statement->kind == STATEMENT_STORE ? statement->to : statement->from;
      for (NodeId start = 0; start < n; start++) {
        reached.count = 0;
        if (*fact(&facts, pointer, start)) system_step(system, start, statement->step, &reached);
        vec_each (node, &reached) {
          if (regions[*node] == regions[start] || regions[*node] == REGION_OPEN) continue;
          regions[*node] = REGION_OPEN;
          changed = true;
        }
      }
    }
  }
  free(facts.holds);
  vec_free(&reached);
  return regions;
}

/* False if the demand gave up. */
static bool check_node(System *system, const uint32_t *regions, const Facts *expected, NodeId node,
                       bool backwards) {
  Demand *demand = demand_new(system, regions, UINT64_MAX);
  bool answered = backwards ? demand_pointers_to(demand, node) : demand_set(demand, node);
  Solution solution;
  demand_solution(demand, &solution);
  Facts found = facts_of(&solution);
  for (NodeId a = 0; a < found.n; a++)
    for (NodeId b = 0; b < found.n; b++)
      if (*fact(&found, a, b) || (answered && (backwards ? b : a) == node))
        assert_int_equal(*fact(&found, a, b), *fact(expected, a, b));
  free(found.holds);
  solution_free(&solution);
  demand_free(demand);
  return answered;
}

static void each_answer_is_the_exhaustive_one(void **state) {
  (void)state;
  uint32_t asked = 0, answered = 0;
  for (uint64_t seed = 1; seed <= 600; seed++) {
    RandomSystem random;
    random_system(&random, seed);
    Facts expected = naive_solution(&random.system);
    uint32_t *regions = regions_of(&random);
    for (NodeId node = 0; node < expected.n; node++, asked += 2) {
      answered += check_node(&random.system, regions, &expected, node, false);
      answered += check_node(&random.system, regions, &expected, node, true);
    }
    free(regions);
    free(expected.holds);
    random_system_free(&random);
  }
  assert_true(answered > asked / 4);
}

enum { P, Q, R, X, Y, COPY_SIZE };
enum { COPIES = 100 };

static void unrelated_loads_and_stores_stay_unsolved(void **state) {
  (void)state;
  System system = {0};
  uint32_t regions[COPIES * COPY_SIZE];
  for (NodeId node = 0; node < COUNT_OF(regions); node++)
    regions[node] = node % COPY_SIZE >= X ? node : REGION_NONE;
  for (NodeId at = 0; at < COUNT_OF(regions); at += COPY_SIZE) {
    push_statement(&system, STATEMENT_ADDRESS, at + P, at + X);
    push_statement(&system, STATEMENT_ADDRESS, at + Q, at + Y);
    push_statement(&system, STATEMENT_STORE, at + P, at + Q);
    push_statement(&system, STATEMENT_LOAD, at + R, at + P);
  }
  Demand *demand = demand_new(&system, regions, UINT64_MAX);
  assert_true(demand_set(demand, R));
  Solution solution;
  demand_solution(demand, &solution);
  assert_int_equal(solution_stat(&solution, "facts found on demand"), 4);
  solution_free(&solution);
  demand_free(demand);

  demand = demand_new(&system, regions, 3);
  assert_false(demand_set(demand, R));
  demand_free(demand);
  system_free(&system);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_answer_is_the_exhaustive_one),
      cmocka_unit_test(unrelated_loads_and_stores_stay_unsolved),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
